package org.meterwave.testbed.internal.input.scenario;

import java.util.Optional;
import org.meterwave.radio.cell.Radio;
import org.meterwave.settings.Setting;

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
        Optional<Radio> radio) {

    /** The name of a copy, counted from zero. */
    public String nameOf(int copy) {
        return copies == 1 ? name : name + "-" + (copy + 1);
    }
}
