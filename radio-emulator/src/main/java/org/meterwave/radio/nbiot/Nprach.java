package org.meterwave.radio.nbiot;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.meterwave.radio.internal.threegpp.Subframes;

/** The subframes and subcarriers that one coverage level has for preambles: TS 36.211 clause 10.1.6. */
record Nprach(int period, int start, int repetitions, int firstSubcarrier, int subcarriers) {
    /** Four symbol groups with the short cyclic prefix. */
    private static final int PREAMBLE_MICROS = 5600;

    static Nprach of(Duration period, Duration start, int repetitions, int firstSubcarrier, int subcarriers) {
        return new Nprach((int) period.toMillis(), (int) start.toMillis(), repetitions, firstSubcarrier, subcarriers);
    }

    /** The subcarriers that any of the resources takes, as one word for each subframe until the pattern repeats. */
    static long[] pattern(List<Nprach> resources) {
        long[] words = new long[resources.stream().mapToInt(Nprach::period).reduce(1, ArithmeticUtils::lcm)];
        for (Nprach nprach : resources) {
            for (int subframe = 0; subframe < words.length; subframe++) {
                if (Math.floorMod(subframe - nprach.start, nprach.period) < nprach.length()) {
                    words[subframe] |= UplinkGrid.mask(nprach.firstSubcarrier, nprach.subcarriers);
                }
            }
        }
        return words;
    }

    static boolean areDisjoint(List<Nprach> resources) {
        long[] words = pattern(resources);
        return Arrays.stream(words).map(Long::bitCount).sum()
                == resources.stream()
                        .mapToLong(each -> (long) words.length / each.period * each.length() * each.subcarriers)
                        .sum();
    }

    /** The subframes that a preamble touches. */
    int length() {
        return (repetitions * PREAMBLE_MICROS + 999) / 1000;
    }

    /** From the end of a preamble to its response window: TS 36.321 clause 5.1.4. */
    int responseGap() {
        return repetitions >= 64 ? 40 : 3;
    }

    long nextStart(long subframe) {
        return Subframes.next(subframe, period, start);
    }
}
