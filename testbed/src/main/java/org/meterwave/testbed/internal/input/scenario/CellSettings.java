package org.meterwave.testbed.internal.input.scenario;

import java.nio.file.Path;
import java.util.Optional;
import org.meterwave.radio.cell.Radio;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** One item of a scenario's {@code cells}. */
public record CellSettings(
        @Setting(key = "name", fallback = "cell", doc = "The cell's name in results and in meters.file.")
        String name,

        @Setting(
                key = "copies",
                fallback = "1",
                min = "1",
                max = "20000",
                doc = "How many such cells there are. Copies are named NAME-1, NAME-2 and so on.")
        int copies,

        @Setting(
                key = "meters",
                min = "0",
                max = "5000000",
                doc = "How many meters each copy has, in place of meters.count.")
        Optional<Integer> meters,

        @Setting(key = "radio", doc = "The cell's own radio, in place of the scenario's radio section.")
        Optional<Radio> radio,

        @Setting(key = "latitude", min = "-90", max = "90", doc = "Where its base station stands, in degrees north.")
        Optional<Double> latitude,

        @Setting(key = "longitude", min = "-180", max = "180", doc = "The same, in degrees east.")
        Optional<Double> longitude,

        @Setting(
                key = "file",
                doc = "A list of such cells in CSV or GeoJSON, each with its name, latitude and"
                        + " longitude, in place of those keys and copies.")
        Optional<Path> file) {

    public CellSettings {
        SettingException.require(
                latitude.isPresent() == longitude.isPresent(), "latitude", "and longitude are needed together");
        SettingException.require(
                file.isEmpty() || (copies == 1 && latitude.isEmpty()),
                "file",
                "lists the cells and their places, so it cannot be set beside copies or latitude");
    }

    /** The name of a copy, counted from zero. */
    public String nameOf(int copy) {
        return copies == 1 ? name : name + "-" + (copy + 1);
    }
}
