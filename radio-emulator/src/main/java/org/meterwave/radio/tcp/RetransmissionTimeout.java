package org.meterwave.radio.tcp;

import org.meterwave.radio.clock.VirtualClock;

/** The retransmission timeout of RFC 6298. */
final class RetransmissionTimeout {

    private static final long AFTER_LOST_SYN = 3 * VirtualClock.SECOND;

    private final TcpSettings settings;
    private final RoundTrips roundTrips;
    private long value;

    RetransmissionTimeout(TcpSettings settings) {
        this.settings = settings;
        roundTrips = RoundTrips.of(settings);
        value = settings.initialRto().toNanos();
    }

    long nanos() {
        return value;
    }

    /** Clauses 2.2 to 2.5. */
    void measure(long roundTrip, long unacknowledged, long next) {
        set(roundTrips.timeoutAfter(roundTrip, unacknowledged, next));
    }

    /** Clause 5.5. */
    void backOff() {
        set(2 * value);
    }

    /** Clause 5.7. */
    void restartAfterLostSyn() {
        set(Math.max(AFTER_LOST_SYN, settings.initialRto().toNanos()));
    }

    private void set(long nanos) {
        value = Math.min(nanos, settings.maxRto().toNanos());
    }
}
