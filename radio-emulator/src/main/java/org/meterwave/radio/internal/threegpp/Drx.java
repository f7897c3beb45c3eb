package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Optional;
import java.util.function.IntToLongFunction;

/**
 * When an idle device listens: discontinuous reception and its extended form (TS 36.304 clause 7), and power saving
 * mode (TS 23.682).
 *
 * @param occasions how many a cycle has; a device's identity picks one
 * @param subframeOf where each of them lies in the cycle
 * @param psmAfter T3324: a device that has been idle for this long stops listening
 */
public record Drx(
        Duration cycle,
        int occasions,
        IntToLongFunction subframeOf,
        Optional<Extended> extended,
        Optional<Duration> psmAfter) {
    /** The occasion of a device that sleeps. */
    static final long NO_OCCASION = -1;

    /** A device listens only during one window in each such cycle, a multiple of the plain one. */
    public record Extended(Duration cycle, Duration window) {}

    /** The first subframe from a given one in which a device listens, if it has been idle since another. */
    long nextOccasion(int identity, long from, long idleSince) {
        long period = cycle.toMillis();
        long offset = subframeOf.applyAsLong(identity % occasions);
        long occasion = Subframes.next(from, period, offset);
        if (extended.isPresent()) {
            long longPeriod = extended.get().cycle.toMillis();
            long windowStart = identity / occasions % (longPeriod / period) * period;
            if (Math.floorMod(occasion - windowStart, longPeriod)
                    >= extended.get().window.toMillis()) {
                occasion = Subframes.next(occasion, longPeriod, windowStart + offset);
            }
        }
        boolean asleep =
                psmAfter.isPresent() && occasion >= idleSince + psmAfter.get().toMillis();
        return asleep ? NO_OCCASION : occasion;
    }
}
