package org.meterwave.radio.ltem;

import static org.meterwave.settings.SettingException.require;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meterwave.radio.internal.threegpp.BackoffIndicator;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.lte.phy.PrachPattern;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code random_access} section: RACH-CE-LevelInfo and PRACH-ParametersCE of TS 36.331. */
record AccessSettings(
        @Setting(
                key = "level_thresholds",
                fallback = "105dB",
                unit = Unit.DECIBEL,
                doc = "The coupling losses that divide the coverage levels: one fewer than there are levels.")
        List<Double> levelThresholdsDb,

        @Setting(
                key = "configuration",
                fallback = "21, 21",
                min = "0",
                max = "63",
                doc = "The prach-ConfigIndex of TS 36.211 Table 5.7.1-2.")
        List<Integer> configuration,

        @Setting(
                key = "preambles",
                fallback = "13, 13",
                min = "1",
                max = "64",
                doc = "How many are open to contention.")
        List<Integer> preambles,

        @Setting(
                key = "repetitions",
                fallback = "1, 2",
                min = "1",
                max = "128",
                doc = "Of a preamble, in as many opportunities in a row.")
        List<Integer> repetitions,

        @Setting(
                key = "attempts",
                fallback = "3, 3",
                min = "1",
                max = "200",
                doc = "Preambles before a device moves to the next level.")
        List<Integer> attempts,

        @Setting(
                key = "total_attempts",
                fallback = "6",
                min = "1",
                max = "200",
                doc = "Preambles in all levels (preambleTransMax-CE). While connection.t300 runs, a device goes"
                        + " on.")
        int totalAttempts,

        @Setting(
                key = "control_repetitions",
                fallback = "8, 8",
                min = "1",
                max = "256",
                doc = "The most repetitions on the control channel, MPDCCH (Rmax): a power of two. A connection"
                        + " keeps its level's.")
        List<Integer> controlRepetitions,

        @Setting(
                key = "control_period_factor",
                fallback = "1",
                min = "1",
                max = "10",
                doc = "A search space on the MPDCCH begins once in so many times that length (G).")
        double controlPeriodFactor,

        @Setting(
                key = "response_window",
                fallback = "50ms, 80ms",
                min = "20ms",
                max = "400ms",
                doc = "How long a device listens for Msg2.")
        List<Duration> responseWindow,

        @Setting(
                key = "contention_timer",
                fallback = "480ms, 480ms",
                min = "80ms",
                max = "960ms",
                doc = "How long it waits for Msg4.")
        List<Duration> contentionTimer,

        @Setting(
                key = "backoff",
                fallback = "20ms",
                max = "1h",
                doc = "After a failed attempt a device waits a random time up to this. One value for all" + " levels.")
        Duration backoff,

        @Setting(key = "backoff_indicator", fallback = "signalled", doc = BackoffIndicator.DOC)
        BackoffIndicator backoffIndicator) {

    static final int MAX_LEVELS = 4;

    AccessSettings {
        int levels = levelThresholdsDb.size() + 1;
        require(
                levels <= MAX_LEVELS,
                "level_thresholds",
                "has more than three values, and there are only four coverage levels");
        require(
                IntStream.range(1, levels - 1).allMatch(i -> levelThresholdsDb.get(i - 1) < levelThresholdsDb.get(i)),
                "level_thresholds",
                "should rise");
        requireEach(configuration, levels, "configuration");
        requireEach(preambles, levels, "preambles");
        requireEach(repetitions, levels, "repetitions");
        requireEach(attempts, levels, "attempts");
        requireEach(controlRepetitions, levels, "control_repetitions");
        requireEach(responseWindow, levels, "response_window");
        requireEach(contentionTimer, levels, "contention_timer");
        configuration.forEach(PrachPattern::of);
        for (int level = 0; level < levels; level++) {
            SearchSpace.requireLength(controlRepetitions.get(level), "control_repetitions");
            require(
                    controlRepetitions.get(level) <= responseWindow.get(level).toMillis(),
                    "response_window",
                    "is shorter than the control_repetitions of level " + level);
        }
        backoffIndicator.inForce(backoff, BackoffIndicator.LTE_MS);
    }

    int levels() {
        return configuration.size();
    }

    /** The level in which a device with a coupling loss begins. */
    int levelAt(double lossDb) {
        return (int) levelThresholdsDb.stream()
                .filter(threshold -> lossDb > threshold)
                .count();
    }

    /** The share of the subframes in which some level has preambles. */
    double uplinkShare() {
        List<PrachPattern> patterns =
                configuration.stream().map(PrachPattern::of).toList();
        return (double) IntStream.range(0, PrachPattern.PERIOD)
                        .filter(subframe -> patterns.stream().anyMatch(pattern -> pattern.covers(subframe)))
                        .count()
                / PrachPattern.PERIOD;
    }

    RandomAccess.Retries retries() {
        return new RandomAccess.Retries(Optional.of(totalAttempts), backoffIndicator, true);
    }

    RandomAccess.Rules rules(int level) {
        return new RandomAccess.Rules(
                attempts.get(level),
                backoffIndicator.inForce(backoff, BackoffIndicator.LTE_MS).toNanos(),
                1,
                responseWindow.get(level).toNanos(),
                contentionTimer.get(level).toNanos());
    }

    private static void requireEach(List<?> values, int levels, String key) {
        require(
                values.size() == levels,
                key,
                "needs one value for each coverage level: level_thresholds makes " + levels + ", and this has "
                        + values.size());
    }
}
