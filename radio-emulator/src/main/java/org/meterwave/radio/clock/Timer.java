package org.meterwave.radio.clock;

/** An action that can be set, moved and cancelled any number of times without allocating. */
public final class Timer {
    static final int UNSET = -1;
    static final int IN_HEAP = -2;

    final Runnable action;
    long dueAt;
    long order;

    /** Its slot of the wheel, or one of the two constants. */
    int slot = UNSET;

    /** Its index in that slot, or in the heap. */
    int place;

    private final VirtualClock clock;

    Timer(VirtualClock clock, Runnable action) {
        this.clock = clock;
        this.action = action;
    }

    /** Fires at a time, in place of any time set before. */
    public void setAt(long time) {
        clock.set(this, time);
    }

    /** Fires after a delay, in place of any time set before. */
    public void setAfter(long delay) {
        clock.set(this, clock.now() + delay);
    }

    /** Fires at a time, unless it is set to fire by then anyway. */
    public void setNoLaterThan(long time) {
        if (time < dueAt()) {
            clock.set(this, time);
        }
    }

    /** Does not fire until it is set again. */
    public void cancel() {
        if (isSet()) {
            clock.cancel(this);
        }
    }

    /** Whether it is waiting to fire. */
    public boolean isSet() {
        return slot != UNSET;
    }

    /** When it fires, or {@link VirtualClock#NEVER}. */
    public long dueAt() {
        return isSet() ? dueAt : VirtualClock.NEVER;
    }

    boolean before(Timer other) {
        return dueAt < other.dueAt || (dueAt == other.dueAt && order < other.order);
    }
}
