package org.meterwave.radio.lte;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.meterwave.radio.internal.threegpp.Drx;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.radio.internal.threegpp.SleepSettings;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** The {@code paging} section. */
record PagingSettings(
        @Setting(
                key = "cycle",
                fallback = "1280ms",
                min = "10ms",
                max = "3h",
                doc = "An idle device listens once in this time.")
        Duration cycle,

        @Setting(
                key = "occasions_per_frame",
                fallback = "1",
                doc = "The subframes in every ten that may carry a paging message: 1, 2 or 4.")
        int occasionsPerFrame,

        @Setting(
                key = "attempts",
                fallback = "3",
                min = "1",
                max = "1000",
                doc = "The cycles in which a call may find the paging message full before its packets are dropped.")
        int attempts,

        @Inline SleepSettings sleep) {
    PagingSettings {
        SettingException.require(
                cycle.toNanos() % Subframes.start(Fdd.PER_FRAME) == 0, "cycle", "should be a multiple of 10ms");
        SettingException.require(
                occasionsPerFrame == 1 || occasionsPerFrame == 2 || occasionsPerFrame == 4,
                "occasions_per_frame",
                "should be 1, 2 or 4");
        sleep.requireFit(cycle);
    }

    /** The subframes of a frame that may carry a paging message (TS 36.304 clause 7.2). */
    int[] subframes() {
        return Arrays.copyOf(new int[] {9, 4, 0, 5}, occasionsPerFrame);
    }

    Paging.Rules rules() {
        int frames = (int) (cycle.toMillis() / Fdd.PER_FRAME);
        int[] subframes = subframes();
        Drx drx = sleep.drx(
                cycle,
                frames * occasionsPerFrame,
                index -> (long) (index % frames) * Fdd.PER_FRAME + subframes[index / frames]);
        return new Paging.Rules(drx, 0, attempts, sleep.isUsed() ? Optional.of(sleep.timeout()) : Optional.empty());
    }
}
