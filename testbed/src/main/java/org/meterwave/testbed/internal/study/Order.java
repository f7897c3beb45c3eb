package org.meterwave.testbed.internal.study;

import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * Rows for a paper's orderings. A step holds only if its two intervals lie apart, so one run proves none. Pairing the
 * runs by seed would also pass differences far too small to see in a paper's figure.
 */
public final class Order {
    private Order() {}

    /** Each value lies above the one before. */
    public static Comparison rises(String what, Estimate... values) {
        return of(what, "rises", List.of(values), isRising(List.of(values)));
    }

    /** Each value lies below the one before. */
    public static Comparison falls(String what, Estimate... values) {
        return of(
                what,
                "falls",
                List.of(values),
                IntStream.range(1, values.length).allMatch(i -> liesBelow(values[i], values[i - 1])));
    }

    /** Any other pattern, which the caller has judged with {@link #liesBelow}. */
    public static Comparison of(String what, String paper, List<Estimate> values, boolean holds) {
        return Comparison.of(Kind.ORDERING, what, paper, values, "order", holds);
    }

    /** Whether each value lies above the one before. */
    public static boolean isRising(List<Estimate> values) {
        return IntStream.range(1, values.size()).allMatch(i -> liesBelow(values.get(i - 1), values.get(i)));
    }

    /** Whether all of one interval is below all of another. */
    public static boolean liesBelow(Estimate low, Estimate high) {
        return low.mean() + low.halfWidth() < high.mean() - high.halfWidth();
    }

    /** A bound, as an interval of no width. */
    public static Estimate exactly(double bound) {
        return new Estimate(bound, 0, 1);
    }
}
