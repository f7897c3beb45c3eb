package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.meterwave.radio.clock.VirtualClock;

/**
 * When an idle device listens: discontinuous reception and its extended form (TS 36.304 clause 7), and power saving
 * mode (TS 23.682).
 *
 * @param occasions how many a cycle has; a device's identity picks one
 * @param subframeOf where each of them lies in the cycle
 *
 */
public record Drx(
        Duration cycle, int occasions, IntToLongFunction subframeOf, Optional<Extended> extended, Optional<Psm> psm) {
    /** The occasion of a device that sleeps. */
    static final long NO_OCCASION = -1;

    /** A device listens only during one window in each such cycle, a multiple of the plain one. */
    public record Extended(Duration cycle, Duration window) {}

    /**
     * Power saving mode.
     *
     * @param after T3324: a device that has been idle for this long stops listening
     * @param wakeEvery T3412: one that has been idle for this long connects, to update its tracking area
     * @param heldPackets how many the network keeps until then (TS 23.401 clause 5.3.4.3)
     */
    public record Psm(Duration after, Optional<Duration> wakeEvery, int heldPackets) {}

    /** When a device that has been idle since a time falls asleep, or {@link VirtualClock#NEVER}. */
    long asleepFrom(long idleSince) {
        return psm.isPresent() ? idleSince + psm.get().after.toNanos() : VirtualClock.NEVER;
    }

    Optional<Duration> wakeEvery() {
        return psm.flatMap(Psm::wakeEvery);
    }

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
                psm.isPresent() && occasion >= idleSince + psm.get().after.toMillis();
        return asleep ? NO_OCCASION : occasion;
    }
}
