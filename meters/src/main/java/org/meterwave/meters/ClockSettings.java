package org.meterwave.meters;

import java.time.Duration;
import org.meterwave.settings.Setting;

/** How far the meters' clocks are from the true time. Internal: not part of the library's API. */
public record ClockSettings(
        @Setting(
                key = "error",
                fallback = "0s",
                max = "366d",
                doc = "How wrong a clock may be at the start. Each meter draws its error evenly from this much behind"
                        + " to this much ahead.")
        Duration error,

        @Setting(
                key = "daily_drift",
                fallback = "0s",
                max = "1h",
                doc = "How much a clock may gain or lose in a day, drawn likewise. A crystal that is 20 ppm off"
                        + " drifts by 1.7 s.")
        Duration dailyDrift) {}
