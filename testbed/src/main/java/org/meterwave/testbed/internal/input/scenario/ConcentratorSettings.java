package org.meterwave.testbed.internal.input.scenario;

import org.meterwave.meters.supply.SupplySettings;
import org.meterwave.radio.concentrator.Concentration;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** Which of a scenario's meters sit behind concentrators, and how those work. */
public record ConcentratorSettings(
        @Setting(
                key = "share",
                fallback = "100%",
                unit = Unit.SHARE,
                doc = "The share of each cell's meters that sit behind a concentrator. The rest have modems.")
        double share,

        @Setting(
                key = "size",
                fallback = "100",
                min = "1",
                max = "100000",
                doc = "The most meters behind one concentrator.")
        int size,

        @Setting(
                key = "per",
                fallback = "substation",
                doc = "What the meters of one concentrator have in common. It loses power with that feeder or"
                        + " substation; one per cell, with the substation of the meter that it stands beside.")
        Scope per,

        @Inline Concentration concentration,

        @Setting(key = "supply", doc = "How a concentrator lives through an outage.")
        SupplySettings supply) {

    /** What the meters of one concentrator have in common. */
    public enum Scope {
        FEEDER,
        SUBSTATION,
        CELL
    }
}
