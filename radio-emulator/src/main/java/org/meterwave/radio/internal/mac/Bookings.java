package org.meterwave.radio.internal.mac;

import java.util.stream.LongStream;

/** One word of booked bits for each subframe from now on. */
public final class Bookings {
    private long[] words = new long[256];
    private long first;
    private long end;
    private long bitsBooked;

    /** With nothing booked. */
    public Bookings() {}

    /** Forgets the past. Nothing before this subframe may be asked for again. */
    public void advanceTo(long subframe) {
        for (long past = first; past < Math.min(subframe, end); past++) {
            words[slot(past)] = 0;
        }
        first = Math.max(first, subframe);
    }

    /** The bits that are booked in a subframe. */
    public long get(long subframe) {
        return subframe < end ? words[slot(subframe)] : 0;
    }

    /** The bits that are booked in any of so many subframes. */
    public long union(long from, int count) {
        int known = (int) Math.max(0, Math.min(count, end - from));
        long bits = 0;
        for (int i = 0, slot = slot(from); i < known; i++) {
            bits |= words[(slot + i) & (words.length - 1)];
        }
        return bits;
    }

    /** Books bits that are free in so many subframes. */
    public void book(long from, int count, long bits) {
        if ((union(from, count) & bits) != 0) {
            throw new IllegalStateException("one of " + count + " subframes from " + from + " is booked twice");
        }
        while (from + count - first > words.length) {
            grow();
        }
        for (int i = 0, slot = slot(from); i < count; i++) {
            words[(slot + i) & (words.length - 1)] |= bits;
        }
        end = Math.max(end, from + count);
        bitsBooked += (long) count * Long.bitCount(bits);
    }

    /** All that was ever booked, summed over the subframes. */
    public long bitsBooked() {
        return bitsBooked;
    }

    /** The same without what lies in or after a subframe. */
    public long bitsBookedBefore(long subframe) {
        return bitsBooked
                - LongStream.range(subframe, end)
                        .map(ahead -> Long.bitCount(get(ahead)))
                        .sum();
    }

    private void grow() {
        long[] larger = new long[2 * words.length];
        for (long subframe = first; subframe < end; subframe++) {
            larger[(int) (subframe & (larger.length - 1))] = words[slot(subframe)];
        }
        words = larger;
    }

    private int slot(long subframe) {
        return (int) (subframe & (words.length - 1));
    }
}
