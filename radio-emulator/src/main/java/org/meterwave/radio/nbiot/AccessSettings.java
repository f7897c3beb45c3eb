package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meterwave.radio.internal.threegpp.BackoffIndicator;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code random_access} section: NPRACH-Parameters-NB and RACH-ConfigCommon-NB of TS 36.331. */
record AccessSettings(
        @Setting(
                key = "level_thresholds",
                fallback = "130dB, 140dB",
                unit = Unit.DECIBEL,
                doc = "The two downlink coupling losses that divide the three coverage levels.")
        List<Double> levelThresholdsDb,

        @Setting(
                key = "interval",
                fallback = "80ms, 160ms, 320ms",
                doc = "Between NPRACH opportunities: 40, 80, 160, 240, 320, 640, 1280 or 2560 ms.")
        List<Duration> interval,

        @Setting(
                key = "start",
                fallback = "8ms, 8ms, 8ms",
                min = "0ms",
                max = "1024ms",
                doc = "Of the opportunity within its interval.")
        List<Duration> start,

        @Setting(key = "repetitions", fallback = "2, 4, 32", min = "1", max = "128", doc = "Of a preamble of 5.6 ms.")
        List<Integer> repetitions,

        @Setting(
                key = "subcarriers",
                fallback = "24, 12, 12",
                min = "1",
                max = "48",
                doc = "Subcarriers of 3.75 kHz, which is the number of preambles.")
        List<Integer> subcarriers,

        @Setting(
                key = "first_subcarrier",
                fallback = "0, 24, 36",
                min = "0",
                max = "47",
                doc = "Where those subcarriers begin. The levels must not overlap in both time and frequency.")
        List<Integer> firstSubcarrier,

        @Setting(
                key = "contention_subcarriers",
                min = "1",
                max = "48",
                doc = "How many of a level's subcarriers are open to contention"
                        + " (nprach-NumCBRA-StartSubcarriers). Without it, all are.")
        List<Integer> contentionSubcarriers,

        @Setting(
                key = "attempts",
                fallback = "19, 5, 7",
                min = "1",
                max = "200",
                doc = "Preambles before a device moves to the next level, or gives up in the last.")
        List<Integer> attempts,

        @Setting(
                key = "total_attempts",
                min = "1",
                max = "200",
                doc = "Preambles in all levels together (preambleTransMax-CE). With it, a device stays"
                        + " in the last level until they are used.")
        Optional<Integer> totalAttempts,

        @Setting(
                key = "backoff",
                fallback = "1024ms, 1024ms, 1024ms",
                min = "0ms",
                max = "524288ms",
                doc = "After a failed attempt, a device waits a random time up to this.")
        List<Duration> backoff,

        @Setting(key = "backoff_indicator", fallback = "always", doc = BackoffIndicator.DOC)
        BackoffIndicator backoffIndicator,

        @Setting(
                key = "response_window",
                fallback = "10, 10, 10",
                min = "2",
                max = "10",
                doc = "NPDCCH periods for which a device waits for the random access response, but 10.24 s at most.")
        List<Integer> responseWindow,

        @Setting(
                key = "contention_timer",
                fallback = "64, 64, 64",
                min = "1",
                max = "64",
                doc = "NPDCCH periods for which a device waits for Msg4, but 10.24 s at most.")
        List<Integer> contentionTimer) {

    private static final List<Duration> INTERVALS = IntStream.of(40, 80, 160, 240, 320, 640, 1280, 2560)
            .mapToObj(Duration::ofMillis)
            .toList();

    /** TS 36.321 Table 7.2-2. */
    private static final List<Integer> BACKOFFS_MS =
            List.of(0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768, 65536, 131072, 262144, 524288);

    AccessSettings {
        require(
                levelThresholdsDb.size() == 2 && levelThresholdsDb.get(0) <= levelThresholdsDb.get(1),
                "level_thresholds",
                "needs two losses, the smaller first");
        Level.requireEach(interval, "interval");
        Level.requireEach(start, "start");
        Level.requireEach(repetitions, "repetitions");
        Level.requireEach(subcarriers, "subcarriers");
        Level.requireEach(firstSubcarrier, "first_subcarrier");
        if (!contentionSubcarriers.isEmpty()) {
            Level.requireEach(contentionSubcarriers, "contention_subcarriers");
        }
        Level.requireEach(attempts, "attempts");
        Level.requireEach(backoff, "backoff");
        Level.requireEach(responseWindow, "response_window");
        Level.requireEach(contentionTimer, "contention_timer");
        require(INTERVALS.containsAll(interval), "interval", "should be 40, 80, 160, 240, 320, 640, 1280 or 2560 ms");
        List<Nprach> resources = new ArrayList<>();
        for (int i = 0; i < Level.COUNT; i++) {
            Nprach nprach = Nprach.of(
                    interval.get(i), start.get(i), repetitions.get(i), firstSubcarrier.get(i), subcarriers.get(i));
            require(
                    nprach.length() < nprach.period(),
                    "repetitions[" + i + "]",
                    "last " + nprach.length() + " ms, which leaves nothing of the interval of " + nprach.period()
                            + " ms");
            require(
                    nprach.firstSubcarrier() + nprach.subcarriers() <= UplinkGrid.SUBCARRIERS,
                    "subcarriers[" + i + "]",
                    "run past the carrier's 48 from first_subcarrier " + nprach.firstSubcarrier());
            require(
                    contentionSubcarriers.isEmpty() || contentionSubcarriers.get(i) <= nprach.subcarriers(),
                    "contention_subcarriers[" + i + "]",
                    "are more than the level's " + nprach.subcarriers() + " subcarriers");
            resources.add(nprach);
        }
        require(
                Nprach.areDisjoint(resources),
                "first_subcarrier",
                "two levels overlap in both time and frequency; move one with first_subcarrier or start");
    }

    Nprach nprach(int level) {
        return Nprach.of(
                interval.get(level),
                start.get(level),
                repetitions.get(level),
                firstSubcarrier.get(level),
                subcarriers.get(level));
    }

    int preambles(int level) {
        return (contentionSubcarriers.isEmpty() ? subcarriers : contentionSubcarriers).get(level);
    }

    Duration backoffIn(int level) {
        return backoffIndicator.inForce(backoff.get(level), BACKOFFS_MS);
    }

    RandomAccess.Retries retries() {
        return new RandomAccess.Retries(totalAttempts, backoffIndicator, false);
    }

    int levelAt(double couplingLossDb) {
        return couplingLossDb <= levelThresholdsDb.get(0) ? 0 : couplingLossDb <= levelThresholdsDb.get(1) ? 1 : 2;
    }
}
