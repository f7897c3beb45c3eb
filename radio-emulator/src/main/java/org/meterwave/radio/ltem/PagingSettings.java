package org.meterwave.radio.ltem;

import java.time.Duration;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.radio.internal.threegpp.SleepSettings;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;

/** The {@code paging} section. */
record PagingSettings(
        @Setting(
                key = "cycle",
                fallback = "1280ms",
                min = "320ms",
                max = "2560ms",
                doc = "An idle device listens once in this time.")
        Duration cycle,

        @Setting(
                key = "occasions",
                fallback = "16",
                min = "1",
                max = "256",
                doc = "Paging occasions in a cycle (nB). Each calls as many of its devices as fit one transport"
                        + " block, 16 at most.")
        int occasions,

        @Setting(
                key = "max_repetitions",
                fallback = "4",
                min = "1",
                max = "256",
                doc = "Of the control message that announces paging. A device that needs more is not reached.")
        int maxRepetitions,

        @Inline SleepSettings sleep) {

    PagingSettings {
        SearchSpace.requireLength(maxRepetitions, "max_repetitions");
        sleep.requireFit(cycle);
    }

    /** The subframes from one occasion to the next. */
    long spacing() {
        return cycle.toMillis() / occasions;
    }

    Paging.Rules rules() {
        return sleep.evenlySpread(cycle, occasions);
    }
}
