package org.meterwave.testbed.internal.driver;

import java.util.Map;
import org.HdrHistogram.Histogram;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Json;
import org.slf4j.LoggerFactory;

/**
 * How late the emulator runs, and whether that matters. A client sees the lateness as delay that is in no result. It
 * matters when its 99th percentile, in virtual time, is above both 10 ms and a tenth of the median message's latency.
 */
final class Punctuality {
    private static final long LEAST_TOLERANCE = 10 * VirtualClock.MILLISECOND;
    private static final long WINDOW = 10 * VirtualClock.SECOND;
    private static final long BETWEEN_WARNINGS = 60 * VirtualClock.SECOND;

    private final double speed;
    private final Histogram latency = new Histogram(2);
    private final Histogram lateness = new Histogram(3);
    private final Histogram inWindow = new Histogram(2);
    private long windowEndsAt = System.nanoTime() + WINDOW;

    Punctuality(Ledger ledger, double speed) {
        this.speed = speed;
        ledger.addReader(outcome -> {
            if (outcome.delays().isPresent()) {
                latency.recordValue(outcome.latency());
            }
        });
    }

    void record(long lateNanos) {
        lateness.recordValue(lateNanos);
        inWindow.recordValue(lateNanos);
        long now = System.nanoTime();
        if (now - windowEndsAt >= 0) {
            windowEndsAt = now + (warnIfLate(inWindow) ? BETWEEN_WARNINGS : WINDOW);
            inWindow.reset();
        }
    }

    /** Forgets the lateness so far. */
    void reset() {
        lateness.reset();
    }

    boolean warnIfLateOverall() {
        return warnIfLate(lateness);
    }

    /** The fields of timing.json, on the wall clock. */
    Map<String, Object> report() {
        return Json.object(
                "speed",
                speed,
                "lateness_ms",
                Json.object("p50", millis(lateness, 50), "p99", millis(lateness, 99), "max", millis(lateness, 100)),
                "lateness_tolerance_ms",
                Math.rint(tolerance() / 1e3) / 1e3,
                "trustworthy",
                isTolerable(lateness));
    }

    static double millis(Histogram nanos, double percent) {
        return nanos.getTotalCount() == 0
                ? Double.NaN
                : Math.rint((double) nanos.getValueAtPercentile(percent) / 1e3) / 1e3;
    }

    private boolean warnIfLate(Histogram sample) {
        if (isTolerable(sample)) {
            return false;
        }
        LoggerFactory.getLogger(Punctuality.class)
                .warn(
                        "the emulator runs late: p99 is {} ms, and only {} ms is harmless. Clients see more delay than"
                                + " the results show, so these cannot be trusted. Lower the speed or the load.",
                        Format.number(millis(sample, 99), 3),
                        Format.number(tolerance() / 1e6, 3));
        return true;
    }

    private boolean isTolerable(Histogram sample) {
        return (double) sample.getValueAtPercentile(99) <= tolerance();
    }

    private double tolerance() {
        return (double) Math.max(LEAST_TOLERANCE, latency.getValueAtPercentile(50) / 10) / speed;
    }
}
