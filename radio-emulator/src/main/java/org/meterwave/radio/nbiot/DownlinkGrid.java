package org.meterwave.radio.nbiot;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.internal.mac.Bookings;

/** A carrier's downlink subframes, which the NPDCCH takes by halves and the NPDSCH whole. */
final class DownlinkGrid {
    /** Both NCCEs of a subframe. */
    static final int WHOLE = 0b11;

    /** The anchor's NPBCH, NPSS and NSSS in two radio frames: TS 36.211 clauses 10.2.4 and 10.2.7. */
    private static final int BROADCAST = 1 | 1 << 5 | 1 << 9 | 1 << 10 | 1 << 15;

    private static final int PATTERN_LENGTH = 20;

    /** The subframes of that pattern that the anchor has left, and how many of them come before each subframe. */
    private static final int[] USABLE = IntStream.range(0, PATTERN_LENGTH)
            .filter(subframe -> (BROADCAST >> subframe & 1) == 0)
            .toArray();

    private static final int[] USABLE_BEFORE = IntStream.range(0, PATTERN_LENGTH)
            .map(subframe -> Integer.bitCount(~BROADCAST & ((1 << subframe) - 1)))
            .toArray();
    private static final int USABLE_COUNT = USABLE.length;

    private final boolean anchor;

    /** By ordinal: only usable subframes are counted, as the standard's lengths and delays count them. */
    private final Bookings bookings = new Bookings();

    /** The same NCCEs of every usable subframe from {@code start} to before {@code end}. */
    record Span(long start, long end, int ncces) {}

    DownlinkGrid(boolean anchor) {
        this.anchor = anchor;
    }

    void advanceTo(long subframe) {
        bookings.advanceTo(ordinal(subframe));
    }

    /** The first free candidate for a control message, at or after a subframe, in the search space from a start. */
    @Nullable
    Span candidate(SearchSpace space, long start, Dci dci, long from) {
        long first = ordinal(start);
        long earliest = ordinal(from);
        for (long at = first; at < first + space.length(); at += dci.repetitions()) {
            int free = at < earliest ? 0 : WHOLE & ~(int) bookings.union(at, dci.repetitions());
            if (dci.half() ? free != 0 : free == WHOLE) {
                return span(at, dci.repetitions(), dci.half() ? Integer.lowestOneBit(free) : WHOLE);
            }
        }
        return null;
    }

    /** So many free subframes in a row, after the first of some delays that leads to any. */
    @Nullable
    Span whole(long from, int[] delays, int count) {
        long first = ordinal(from);
        for (int delay : delays) {
            if (isFree(first + delay, count)) {
                return span(first + delay, count, WHOLE);
            }
        }
        return null;
    }

    /** The first such row at or after a subframe. */
    Span firstWhole(long from, int count) {
        long at = ordinal(from);
        while (!isFree(at, count)) {
            at++;
        }
        return span(at, count, WHOLE);
    }

    void book(Span span) {
        long first = ordinal(span.start);
        bookings.book(first, (int) (ordinal(span.end) - first), span.ncces);
    }

    double subframesUsed() {
        return (double) bookings.bitsBooked() / 2;
    }

    double usableShare() {
        return anchor ? (double) USABLE_COUNT / PATTERN_LENGTH : 1;
    }

    private boolean isFree(long ordinal, int count) {
        return bookings.get(ordinal) == 0 && bookings.union(ordinal, count) == 0;
    }

    private Span span(long ordinal, int count, int ncces) {
        return new Span(subframe(ordinal), subframe(ordinal + count - 1) + 1, ncces);
    }

    /** How many usable subframes come before this one. */
    private long ordinal(long subframe) {
        return anchor
                ? subframe / PATTERN_LENGTH * USABLE_COUNT + USABLE_BEFORE[(int) (subframe % PATTERN_LENGTH)]
                : subframe;
    }

    private long subframe(long ordinal) {
        return anchor ? ordinal / USABLE_COUNT * PATTERN_LENGTH + USABLE[(int) (ordinal % USABLE_COUNT)] : ordinal;
    }
}
