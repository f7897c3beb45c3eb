package org.meterwave.radio.internal.threegpp;

import org.meterwave.radio.clock.VirtualClock;

/** 3GPP's time: subframes of a millisecond, numbered from the clock's zero. */
public final class Subframes {
    private Subframes() {}

    /** When a subframe begins. */
    public static long start(long subframe) {
        return subframe * VirtualClock.MILLISECOND;
    }

    /** The first subframe that begins at or after a time. */
    public static long from(long time) {
        return (time + VirtualClock.MILLISECOND - 1) / VirtualClock.MILLISECOND;
    }

    /** The first of {@code offset}, {@code offset + period} and so on that is not before a subframe. */
    public static long next(long subframe, long period, long offset) {
        return subframe + Math.floorMod(offset - subframe, period);
    }
}
