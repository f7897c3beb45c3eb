package org.meterwave.radio.lte;

import java.time.Duration;
import org.meterwave.radio.internal.threegpp.Barring;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code barring} section of LTE and LTE-M: access class barring. Internal: not API. */
public record BarringSettings(
        @Setting(
                key = "factor",
                fallback = "100%",
                unit = Unit.SHARE,
                doc = "The chance that an idle device with something to send may go on to random access. A"
                        + " paged device always may.")
        double factor,

        @Setting(
                key = "time",
                fallback = "4s",
                min = "1ms",
                max = "1d",
                doc = "A barred device tries again after 0.7 to 1.3 times this.")
        Duration time,

        @Setting(
                key = "attempts",
                fallback = "100",
                min = "1",
                doc = "A device that is barred this often in a row drops what it holds.")
        int attempts,

        @Setting(
                key = "meters_only",
                fallback = "true",
                doc = "Whether phones, concentrators and other grid devices are exempt.")
        boolean metersOnly) {
    /** Who may call. */
    public Barring rules() {
        return new Barring.ByChance(factor, time, attempts, metersOnly);
    }
}
