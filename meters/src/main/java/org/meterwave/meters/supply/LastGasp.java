package org.meterwave.meters.supply;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.random.Draws;

/**
 * Times a meter's last gasp and its copies.
 *
 * <pre>{@code
 * NONE --loss--> DELAYED --delay--> OWED --some of the spread--> SENT --copies--> NONE
 * }</pre>
 *
 * <p>Internal: not part of the library's API.
 */
public final class LastGasp {
    /** What the meter does at each step. */
    public interface Sender {
        /** The outage has lasted long enough to be reported. */
        void owe();

        /** Sends a copy, which may be the first, and may be the last. */
        void send(boolean first, boolean last);
    }

    private enum State {
        NONE,
        DELAYED,
        OWED,
        SENT
    }

    private final LastGaspSettings settings;
    private final ScheduledExecutorService timers;
    private final long seed;
    private final Sender sender;
    private State state = State.NONE;
    private int draws;
    private @Nullable Future<?> timer;

    /** Its random times derive from the seed. */
    public LastGasp(LastGaspSettings settings, ScheduledExecutorService timers, long seed, Sender sender) {
        this.settings = settings;
        this.timers = timers;
        this.seed = seed;
        this.sender = sender;
    }

    /** The meter has noticed an outage. */
    public void begin() {
        state = State.DELAYED;
        after(settings.delay().toNanos(), () -> {
            state = State.OWED;
            sender.owe();
            schedule(0, 0);
        });
    }

    /** Whether the outage is still too short to be reported. */
    public boolean isDelayed() {
        return state == State.DELAYED;
    }

    /** Sends no more. Returns whether the first copy was still to come. */
    public boolean stop() {
        boolean unsent = state == State.DELAYED || state == State.OWED;
        state = State.NONE;
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
        return unsent;
    }

    /** Each copy has a spread of its own, which begins after so many nanoseconds. */
    private void schedule(int copy, long untilSpread) {
        long spread = settings.spread().toNanos();
        long offset = (long) (Draws.uniform(seed, draws++) * (double) spread);
        after(untilSpread + offset, () -> {
            boolean last = copy + 1 == settings.copies();
            state = last ? State.NONE : State.SENT;
            sender.send(copy == 0, last);
            if (!last) {
                schedule(copy + 1, spread - offset);
            }
        });
    }

    private void after(long nanos, Runnable step) {
        if (nanos == 0) {
            step.run();
        } else {
            timer = timers.schedule(step, nanos, TimeUnit.NANOSECONDS);
        }
    }
}
