package org.meterwave.radio.internal.threegpp;

import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The open-loop power control that a cell broadcasts for its uplink (TS 36.213 clauses 5.1.1.1 and 16.2.1.1.1). */
public record PowerControl(
        @Setting(
                key = "p0",
                unit = Unit.DBM,
                min = "-126dBm",
                max = "24dBm",
                doc = "Turns broadcast power control on (p0-Nominal): a device sends this plus alpha"
                        + " times its loss, on each resource block of LTE or each 15 kHz of NB-IoT, as far"
                        + " as its power goes.")
        Optional<Double> p0Dbm,

        @Setting(
                key = "alpha",
                fallback = "1",
                min = "0",
                max = "1",
                doc = "The share of its loss that a device makes up for, with p0.")
        double alpha) {

    /** What arrives from a device that has the power for it, if the cell broadcasts a target. */
    public Optional<Double> receivedDbm(double lossDb) {
        return p0Dbm.map(p0 -> p0 - (1 - alpha) * lossDb);
    }
}
