package org.meterwave.radio.nbiot;

import java.time.Duration;
import org.meterwave.radio.internal.threegpp.Barring;
import org.meterwave.settings.Setting;

/** The {@code barring} section. */
record BarringSettings(
        @Setting(
                key = "classes",
                fallback = "0",
                min = "0",
                max = "10",
                doc = "How many of the ten access classes may not call from idle (SIB14-NB). Answers to"
                        + " paging and packets of raised priority are exempt.")
        int classes,

        @Setting(
                key = "rotation",
                fallback = "2560ms",
                min = "10ms",
                max = "1d",
                doc = "How often the bar moves on to the next classes.")
        Duration rotation) {
    Barring rules() {
        return new Barring.ByClass(classes, rotation);
    }
}
