package org.meterwave.testbed.internal.input.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.meterwave.meters.MeterSettings;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** Which meters a scenario has, and what they are like. */
public record MetersSettings(
        @Setting(
                key = "count",
                min = "0",
                max = "5000000",
                doc = "How many meters each cell has. By default, one for"
                        + " each household of an NB-IoT environment, and 100 on other radios.")
        Optional<Integer> count,

        @Setting(
                key = "file",
                doc = "A list of your own meters in CSV, xlsx or GeoJSON, in place of count: meter_id,"
                        + " and any of latitude, longitude, x_m, y_m, coupling_loss_db, cell,"
                        + " substation, feeder and transformer.")
        Optional<Path> file,

        @Inline MeterSettings meter,

        @Setting(
                key = "mix",
                doc = "Further models for parts of the fleet. The other meters keep model, or are the built-in meter.")
        List<ModelShare> mix,

        @Setting(key = "security", doc = "What the meters demand of a client. The bundled MDMS complies.")
        SecuritySettings security) {

    public MetersSettings {
        SettingException.require(
                count.isEmpty() || file.isEmpty(), "count", "cannot be set beside file, which lists the meters");
        SettingException.require(
                mix.stream().mapToDouble(item -> item.share().orElse(0.0)).sum() <= 1 + 1e-9,
                "mix",
                "has shares that add up to more than 100%");
    }
}
