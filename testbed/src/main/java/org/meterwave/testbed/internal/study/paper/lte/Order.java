package org.meterwave.testbed.internal.study.paper.lte;

import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * Rows for a paper's orderings. One holds only if the two intervals lie apart. Pairing the runs by seed would also pass
 * differences far too small to see in a paper's figure.
 */
final class Order {
    private Order() {}

    static Comparison rises(String what, Estimate from, Estimate to) {
        return Comparison.of(what, "rises", from + " to " + to, "order", liesBelow(from, to));
    }

    static Comparison falls(String what, Estimate from, Estimate to) {
        return Comparison.of(what, "falls", from + " to " + to, "order", liesBelow(to, from));
    }

    static boolean liesBelow(Estimate low, Estimate high) {
        return low.mean() + low.halfWidth() < high.mean() - high.halfWidth();
    }
}
