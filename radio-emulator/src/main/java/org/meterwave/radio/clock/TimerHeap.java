package org.meterwave.radio.clock;

import java.util.Arrays;

/** A binary heap whose timers know their place in it. {@code PriorityQueue} would scan to cancel one. */
final class TimerHeap {
    private Timer[] heap = new Timer[64];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    Timer first() {
        return heap[0];
    }

    void add(Timer timer) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, size * 2);
        }
        put(timer, rise(timer, size++));
    }

    void remove(Timer timer) {
        int hole = timer.place;
        Timer last = heap[--size];
        heap[size] = null;
        if (hole != size) {
            settle(last, hole);
        }
    }

    private void settle(Timer timer, int hole) {
        int risen = rise(timer, hole);
        put(timer, risen == hole ? sink(timer, hole) : risen);
    }

    private int rise(Timer timer, int from) {
        int hole = from;
        while (hole > 0 && timer.before(heap[(hole - 1) / 2])) {
            put(heap[(hole - 1) / 2], hole);
            hole = (hole - 1) / 2;
        }
        return hole;
    }

    private int sink(Timer timer, int from) {
        int hole = from;
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            int earlier = child + 1 < size && heap[child + 1].before(heap[child]) ? child + 1 : child;
            if (!heap[earlier].before(timer)) {
                break;
            }
            put(heap[earlier], hole);
            hole = earlier;
        }
        return hole;
    }

    private void put(Timer timer, int index) {
        heap[index] = timer;
        timer.place = index;
    }
}
