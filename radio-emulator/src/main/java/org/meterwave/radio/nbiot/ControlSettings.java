package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.util.List;
import org.meterwave.settings.Setting;

/** The {@code control} section: the NPDCCH search spaces of TS 36.213 clause 16.6. */
record ControlSettings(
        @Setting(
                key = "max_repetitions",
                fallback = "8, 8, 8",
                min = "1",
                max = "2048",
                doc = "Rmax, the subframes in a search space: a power of two.")
        List<Integer> maxRepetitions,

        @Setting(
                key = "period_factor",
                fallback = "1.5, 1.5, 1.5",
                min = "1.5",
                max = "64",
                doc = "G: a search space begins every Rmax times G subframes, which must be at least 4.")
        List<Double> periodFactor,

        @Setting(
                key = "offset",
                fallback = "0, 0, 0",
                min = "0",
                max = "0.375",
                doc = "Where it begins, as a fraction of that period: 0, 0.125, 0.25 or 0.375 in the standard.")
        List<Double> offset,

        @Setting(
                key = "connected_repetitions",
                min = "4",
                max = "2048",
                doc = "Rmax for connected devices, if the cell gives them another than in random"
                        + " access. G stays the same.")
        List<Integer> connectedRepetitions) {

    ControlSettings {
        Level.requireEach(maxRepetitions, "max_repetitions");
        Level.requireEach(periodFactor, "period_factor");
        Level.requireEach(offset, "offset");
        if (!connectedRepetitions.isEmpty()) {
            Level.requireEach(connectedRepetitions, "connected_repetitions");
        }
        require(
                connectedRepetitions.stream().allMatch(each -> Integer.bitCount(each) == 1),
                "connected_repetitions",
                "should be powers of two");
        for (int i = 0; i < Level.COUNT; i++) {
            require(
                    Integer.bitCount(maxRepetitions.get(i)) == 1,
                    "max_repetitions[" + i + "]",
                    "should be a power of two");
            double period = maxRepetitions.get(i) * periodFactor.get(i);
            require(
                    period >= 4 && period == Math.rint(period),
                    "period_factor[" + i + "]",
                    "times max_repetitions is " + period + ", but should be a whole number of at least 4");
        }
    }

    SearchSpace searchSpace(int level) {
        return searchSpace(level, maxRepetitions.get(level));
    }

    SearchSpace connectedSpace(int level) {
        return searchSpace(level, (connectedRepetitions.isEmpty() ? maxRepetitions : connectedRepetitions).get(level));
    }

    private SearchSpace searchSpace(int level, int length) {
        int period = (int) (length * periodFactor.get(level));
        return new SearchSpace(length, period, (int) (offset.get(level) * period));
    }
}
