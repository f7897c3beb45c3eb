package org.meterwave.radio.tcp;

import org.meterwave.radio.clock.VirtualClock;

/** Turns measured round trips into a retransmission timeout. */
abstract sealed class RoundTrips {
    final long minimum;

    /** SRTT; negative before the first measurement. */
    long smoothed = -1;

    /** RTTVAR. */
    long variation;

    private RoundTrips(TcpSettings settings) {
        minimum = settings.minRto().toNanos();
    }

    static RoundTrips of(TcpSettings settings) {
        return switch (settings.estimator()) {
            case RFC_6298 -> new Standard(settings);
            case LINUX -> new Linux(settings);
        };
    }

    /** Takes a round trip that was measured with SND.UNA and SND.NXT at these values, and returns the timeout. */
    abstract long timeoutAfter(long roundTrip, long unacknowledged, long next);

    /** RFC 6298, 2.2 to 2.4. On a slow and steady path, the timeout creeps down to the round trip itself. */
    private static final class Standard extends RoundTrips {
        private static final long GRANULARITY = VirtualClock.MILLISECOND;

        Standard(TcpSettings settings) {
            super(settings);
        }

        @Override
        long timeoutAfter(long roundTrip, long unacknowledged, long next) {
            if (smoothed < 0) {
                smoothed = roundTrip;
                variation = roundTrip / 2;
            } else {
                variation += (Math.abs(smoothed - roundTrip) - variation) / 4;
                smoothed += (roundTrip - smoothed) / 8;
            }
            return Math.max(minimum, smoothed + Math.max(GRANULARITY, 4 * variation));
        }
    }

    /**
     * Linux's form (Sarolahti and Kuznetsov, USENIX 2002). The minimum bounds the margin above the round trip. The
     * margin grows at once, but shrinks only once in a flight of data.
     */
    private static final class Linux extends RoundTrips {
        private long margin;
        private long largestInFlight;
        private long flightEnd;

        Linux(TcpSettings settings) {
            super(settings);
        }

        @Override
        long timeoutAfter(long roundTrip, long unacknowledged, long next) {
            if (smoothed < 0) {
                smoothed = roundTrip;
                variation = roundTrip / 2;
                flightEnd = next;
            } else {
                long error = roundTrip - smoothed;
                // A sharp fall of the round trip is no reason to wait much longer.
                variation += (Math.abs(error) - variation) / (-error > variation ? 32 : 4);
                smoothed += error / 8;
            }
            largestInFlight = Math.max(largestInFlight, Math.max(minimum, 4 * variation));
            margin = Math.max(margin, largestInFlight);
            if (unacknowledged > flightEnd) {
                margin -= (margin - largestInFlight) / 4;
                largestInFlight = 0;
                flightEnd = next;
            }
            return smoothed + margin;
        }
    }
}
