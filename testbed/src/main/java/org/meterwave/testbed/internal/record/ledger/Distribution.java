package org.meterwave.testbed.internal.record.ledger;

import org.HdrHistogram.Histogram;

/** Times in bounded memory. The mean and the maximum are exact; percentiles are at most 0.1 % high. NaN if empty. */
public final class Distribution {
    private final Histogram nanos = new Histogram(3);
    private double sum;
    private long max;

    /** Begins with no times. */
    public Distribution() {}

    /** How many times there are. */
    public long count() {
        return nanos.getTotalCount();
    }

    /** The mean. */
    public double meanMs() {
        return sum / 1e6 / (double) count();
    }

    /** The least time that this percentage of all do not exceed; 100 gives the maximum. */
    public double percentileMs(double percent) {
        return count() == 0 ? Double.NaN : (double) Math.min(max, nanos.getValueAtPercentile(percent)) / 1e6;
    }

    long countWithinMs(double ms) {
        long limit = (long) (ms * 1e6);
        return limit >= max ? count() : nanos.getCountBetweenValues(0, limit);
    }

    /** Counts one more time, in nanoseconds. */
    public void add(long time) {
        nanos.recordValue(time);
        sum += (double) time;
        max = Math.max(max, time);
    }
}
