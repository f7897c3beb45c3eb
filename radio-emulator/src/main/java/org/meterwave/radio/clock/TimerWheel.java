package org.meterwave.radio.clock;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The timers that are set. Most are timeouts that will be cancelled, so they are sorted only as their time draws near:
 * they wait in the slots of a hierarchical wheel (Varghese and Lauck, 1987), where setting and cancelling cost the same
 * however many there are, and pass through a small heap in their last millisecond.
 *
 * <p>A tick is read as digits of six bits. A timer waits at the highest digit in which its tick differs from
 * the cursor, in the slot of that digit. Timers that are not beyond the cursor are in the heap.
 */
final class TimerWheel {
    /** A tick is 2^20 ns. */
    private static final int TICK_BITS = 20;

    private static final int DIGIT_BITS = 6;
    private static final int SLOTS = 1 << DIGIT_BITS;
    private static final int LEVELS = (Long.SIZE - TICK_BITS) / DIGIT_BITS + 1;

    private final TimerHeap near = new TimerHeap();

    /** Arrays, because a linked list of a large fleet's timers would miss the processor's cache one link at a time. */
    private final Timer[][] slots = new Timer[LEVELS * SLOTS][0];

    private final int[] sizes = new int[LEVELS * SLOTS];
    /** For each level, a bit for each slot that has timers. */
    private final long[] occupied = new long[LEVELS];

    private long cursor;

    /** The timer that fires next, if there is any. */
    @Nullable
    Timer first() {
        int level = 0;
        while (near.isEmpty()) {
            if (occupied[level] != 0) {
                spill(level);
                level = 0;
            } else if (++level == LEVELS) {
                return null;
            }
        }
        return near.first();
    }

    /** Adds a timer that is not set. Its time must stay as it is until it has been removed. */
    void add(Timer timer) {
        if (timer.dueAt >> TICK_BITS <= cursor) {
            timer.slot = Timer.IN_HEAP;
            near.add(timer);
            return;
        }
        int slot = slotOf(timer);
        if (sizes[slot] == slots[slot].length) {
            slots[slot] = Arrays.copyOf(slots[slot], 2 * sizes[slot] + 4);
        }
        timer.slot = slot;
        timer.place = sizes[slot]++;
        slots[slot][timer.place] = timer;
        occupied[slot >> DIGIT_BITS] |= 1L << (slot & (SLOTS - 1));
    }

    void remove(Timer timer) {
        int slot = timer.slot;
        timer.slot = Timer.UNSET;
        if (slot == Timer.IN_HEAP) {
            near.remove(timer);
            return;
        }
        Timer[] timers = slots[slot];
        Timer last = timers[--sizes[slot]];
        timers[timer.place] = last;
        last.place = timer.place;
        timers[sizes[slot]] = null;
        if (sizes[slot] == 0) {
            occupied[slot >> DIGIT_BITS] &= ~(1L << (slot & (SLOTS - 1)));
        }
    }

    /** Moves the cursor to a level's first occupied slot, whose timers go to lower levels or to the heap. */
    private void spill(int level) {
        int digit = Long.numberOfTrailingZeros(occupied[level]);
        int shift = level * DIGIT_BITS;
        cursor = ((cursor >> shift & -SLOTS) | digit) << shift;
        occupied[level] &= ~(1L << digit);
        int slot = level * SLOTS + digit;
        Timer[] timers = slots[slot];
        for (int i = 0; i < sizes[slot]; i++) {
            add(timers[i]);
            timers[i] = null;
        }
        sizes[slot] = 0;
    }

    private int slotOf(Timer timer) {
        long tick = timer.dueAt >> TICK_BITS;
        int level = (Long.SIZE - 1 - Long.numberOfLeadingZeros(tick ^ cursor)) / DIGIT_BITS;
        return level * SLOTS + (int) (tick >> (level * DIGIT_BITS) & (SLOTS - 1));
    }
}
