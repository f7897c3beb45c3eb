package org.meterwave.mdms.profile;

import java.time.Duration;

/**
 * Follows one energy register through its log: judges each value, and estimates those that are missing or rejected.
 * Times are milliseconds since 1970 UTC, and intervals end at whole multiples of the period.
 */
public final class Register {
    /** How many values in a row, each following from the one before, prove that the register has a new level. */
    private static final int VALUES_TO_ACCEPT_RESET = 3;

    /** The most intervals estimated at once (a year of quarter hours), so that a wild timestamp costs little. */
    private static final long MAX_ESTIMATES = 35_136;

    /** Beyond this, the recent load says too little. */
    private static final Duration MAX_EXTRAPOLATION = Duration.ofDays(7);

    private static final double MILLIS_PER_HOUR = 3_600_000;
    private static final double LOAD_MEMORY_MILLIS = 24 * MILLIS_PER_HOUR;

    private final Rules rules;
    private boolean started;
    private long validAt;
    private long validWh;
    private long extrapolatedTo;
    private double meanWatts;
    private double meanSpanMillis;
    private long rejectedAt;
    private long rejectedWh;
    private int rejectedInARow;

    /** Time that has passed since the last valid value without showing in the dates. */
    private long repeatedMillis;

    /**
     * What a register is held to.
     *
     * @param period the length of an interval
     * @param maxWatts the highest mean load that is believed
     * @param maxExportWatts the highest mean export that is believed of a net register; 0 if it never falls
     */
    public record Rules(Duration period, double maxWatts, double maxExportWatts) {
        /** For a register that never falls. */
        public Rules(Duration period, double maxWatts) {
            this(period, maxWatts, 0);
        }

        /** Whether the register may fall. */
        public boolean isNet() {
            return maxExportWatts > 0;
        }
    }

    /** Receives values of the load profile. */
    public interface Sink {
        /** The register's value at a time. */
        void value(long at, long energyWh, Source source);
    }

    /** A register of which nothing is known yet. */
    public Register(Rules rules) {
        this.rules = rules;
    }

    /** Carries on from a value that was found valid earlier. */
    public void resume(long at, long energyWh) {
        started = true;
        validAt = at;
        validWh = energyWh;
        extrapolatedTo = at;
        rejectedInARow = 0;
        repeatedMillis = 0;
    }

    boolean isStarted() {
        return started;
    }

    long validAt() {
        return validAt;
    }

    long validWh() {
        return validWh;
    }

    /** A clock that was put back has run through an interval for the second time. */
    void repeatInterval() {
        repeatedMillis += rules.period().toMillis();
    }

    /** Judges a logged value. If it is accepted, gives it, and estimates for the gap before it, to the sink. */
    public Finding accept(long at, long energyWh, boolean goodQuality, Sink sink) {
        if (!goodQuality) {
            return Finding.BAD_QUALITY;
        }
        if (started && at <= validAt) {
            return acceptLate(at, energyWh, sink);
        }
        Finding finding = started ? step(validAt - repeatedMillis, validWh, at, energyWh) : Finding.VALID;
        if (finding != Finding.VALID) {
            if (!keepsToNewLevel(at, energyWh)) {
                return finding;
            }
            finding = Finding.RESET;
            estimate(validAt, at - 1, meanWatts, Source.EXTRAPOLATED, sink);
        } else if (started) {
            double watts = watts(energyWh - validWh, at - validAt);
            estimate(validAt, at - 1, watts, Source.INTERPOLATED, sink);
            meanSpanMillis = Math.min(meanSpanMillis, LOAD_MEMORY_MILLIS) + (double) (at - validAt);
            meanWatts += (watts - meanWatts) * (double) (at - validAt) / meanSpanMillis;
        }
        sink.value(at, energyWh, Source.MEASURED);
        resume(at, energyWh);
        return finding;
    }

    /** Estimates the intervals that have ended by now and could not be read, if the load is known. */
    public void extrapolate(long now, Sink sink) {
        if (meanSpanMillis > 0 && now > extrapolatedTo && now - validAt <= MAX_EXTRAPOLATION.toMillis()) {
            estimate(extrapolatedTo, now, meanWatts, Source.EXTRAPOLATED, sink);
            extrapolatedTo = now;
        }
    }

    /** A value from before the last valid one must lead up to that. */
    private Finding acceptLate(long at, long energyWh, Sink sink) {
        Finding finding = step(at, energyWh, validAt, validWh);
        if (finding == Finding.VALID) {
            sink.value(at, energyWh, Source.MEASURED);
        }
        return finding;
    }

    private boolean keepsToNewLevel(long at, long energyWh) {
        boolean follows =
                rejectedInARow > 0 && at > rejectedAt && step(rejectedAt, rejectedWh, at, energyWh) == Finding.VALID;
        rejectedInARow = follows ? rejectedInARow + 1 : 1;
        rejectedAt = at;
        rejectedWh = energyWh;
        return rejectedInARow >= VALUES_TO_ACCEPT_RESET;
    }

    private Finding step(long fromAt, long fromWh, long toAt, long toWh) {
        double watts = watts(toWh - fromWh, toAt - fromAt);
        if (watts < -rules.maxExportWatts()) {
            return Finding.BACKWARDS;
        }
        return watts > rules.maxWatts() ? Finding.SPIKE : Finding.VALID;
    }

    /** Gives each end of an interval after one time and up to another, at a steady load since the last valid value. */
    private void estimate(long after, long upTo, double watts, Source source, Sink sink) {
        long period = rules.period().toMillis();
        long last = Math.floorDiv(upTo, period);
        for (long n = Math.max(Math.floorDiv(after, period), last - MAX_ESTIMATES) + 1; n <= last; n++) {
            long at = n * period;
            sink.value(at, validWh + Math.round(watts * (double) (at - validAt) / MILLIS_PER_HOUR), source);
        }
    }

    private static double watts(long energyWh, long millis) {
        return (double) energyWh * MILLIS_PER_HOUR / (double) millis;
    }
}
