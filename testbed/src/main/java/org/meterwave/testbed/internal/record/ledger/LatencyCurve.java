package org.meterwave.testbed.internal.record.ledger;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The share of a flow's messages that had arrived by each of a fixed series of times, so that runs can be averaged. */
public final class LatencyCurve {
    private static final int PER_DECADE = 40;
    private static final int POINTS = 7 * PER_DECADE + 1;

    private LatencyCurve() {}

    /** The times: from a millisecond to nearly three hours, evenly on a logarithmic axis. */
    public static double[] timesMs() {
        return IntStream.range(0, POINTS)
                .mapToDouble(i -> StrictMath.pow(10, (double) i / PER_DECADE))
                .toArray();
    }

    /** The percentage of {@code all} messages whose time is at most each of the times. */
    public static double[] percent(Distribution times, long all) {
        return Arrays.stream(timesMs())
                .map(ms -> 100.0 * (double) times.countWithinMs(ms) / (double) all)
                .toArray();
    }
}
