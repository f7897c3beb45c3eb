package org.meterwave.radio.ltem;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.internal.mac.Bookings;

/**
 * One direction of a narrowband. Only some of its subframes may be usable for LTE-M. Those are spread evenly, and
 * numbered as slots; a transmission skips the others, as it skips those that a cell declares invalid.
 */
final class Lane {
    /** The resource blocks of a narrowband. */
    static final int BLOCKS = 6;

    private static final int PERIOD = 1000;

    private final Bookings bookings = new Bookings();
    private final int slotsInPeriod;

    Lane(double usableShare) {
        slotsInPeriod = Math.max(1, (int) Math.round(usableShare * PERIOD));
    }

    /** The first slot in or after a subframe. */
    long slot(long subframe) {
        return (subframe * slotsInPeriod + PERIOD - 1) / PERIOD;
    }

    /** The subframes of something that begins in a slot. */
    Span span(long slot, Format format) {
        return new Span(subframe(slot), subframe(slot + format.repetitions() - 1) + 1);
    }

    /** Whether something has room from a slot on. Nothing always has. */
    boolean fits(long slot, @Nullable Format format) {
        return format == null || room(slot, format) != 0;
    }

    void book(long slot, @Nullable Format format) {
        if (format != null) {
            bookings.book(slot, format.repetitions(), room(slot, format));
        }
    }

    /** Forgets the past. */
    void advanceTo(long subframe) {
        bookings.advanceTo(slot(subframe));
    }

    /** Resource blocks, summed over the subframes before one. */
    long used(long until) {
        return bookings.bitsBookedBefore(slot(until));
    }

    long offered(long from, long until) {
        return BLOCKS * (slot(until) - slot(from));
    }

    /** The lowest adjacent resource blocks that are free for all the repetitions, or none. */
    private long room(long slot, Format format) {
        long taken = bookings.union(slot, format.repetitions());
        for (long mask = (1L << format.blocks()) - 1; mask < 1L << BLOCKS; mask <<= 1) {
            if ((mask & taken) == 0) {
                return mask;
            }
        }
        return 0;
    }

    private long subframe(long slot) {
        return slot * PERIOD / slotsInPeriod;
    }
}
