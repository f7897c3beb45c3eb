package org.meterwave.meters.grid;

import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** How substations and feeders are laid over an area (Nair 2017, 4.3.2.2). A {@link Settlement} has the defaults. */
public record GridSettings(
        @Setting(
                key = "feeder_length",
                unit = Unit.METRE,
                min = "1m",
                max = "1000km",
                doc = "The radius of the hexagon that a substation serves. By default, that of each cell's"
                        + " radio.environment: 350m if dense urban or urban, else 430m (Nair's Table 4-3).")
        Optional<Double> feederLengthM,

        @Setting(
                key = "feeders",
                min = "1",
                max = "1000",
                doc = "The feeders of a substation, each serving an equal angle around it. By default, those of"
                        + " each cell's radio.environment: 9, 8, 5 and 3, from dense urban to rural"
                        + " (Nair's Table 4-2).")
        Optional<Integer> feeders,

        @Setting(
                key = "transformer_spacing",
                unit = Unit.METRE,
                min = "1m",
                max = "1000km",
                doc = "Gives the grid transformers: the meters of a feeder that stand in the same square"
                        + " of this side share one.")
        Optional<Double> transformerSpacingM) {}
