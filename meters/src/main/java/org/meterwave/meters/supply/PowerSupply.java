package org.meterwave.meters.supply;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.random.Draws;

/**
 * A device's power supply. It notices every loss and every return of the mains, in order, however short the time
 * between them. Use it only from the thread of its timers.
 *
 * <pre>{@code
 * RUNNING --loss--> HOLDING_UP --hold_up--> DARK --return--> BOOTING --boot--> RUNNING
 *         <-return-                              <--loss----
 * }</pre>
 *
 * <p>Internal: not part of the library's API, except for {@link Listener}.
 */
public final class PowerSupply {
    /** Hears what the supply does, after its state has changed. */
    public interface Listener {
        /** The mains are found to be gone. A meter tells of it once its last gasp's delay has passed. */
        default void lossDetected() {}

        /** A meter is about to send a copy of its last gasp, which may be the last. */
        default void sendingLastGasp(boolean last) {}

        /** The stored energy is spent. */
        default void wentDark() {}

        /** The mains are found to be back. */
        default void returnDetected() {}

        /** The device runs again after it was dark. */
        default void booted() {}
    }

    private enum State {
        RUNNING,
        HOLDING_UP,
        DARK,
        BOOTING
    }

    private final SupplySettings settings;
    private final ScheduledExecutorService timers;
    private final long seed;
    private final Listener listener;
    private State state = State.RUNNING;
    private int changes;
    private @Nullable Future<?> timer;
    private @Nullable Reserve reserve;

    /** A running supply. Its detection delays derive from the seed. */
    public PowerSupply(SupplySettings settings, ScheduledExecutorService timers, long seed, Listener listener) {
        this.settings = settings;
        this.timers = timers;
        this.seed = seed;
        this.listener = listener;
    }

    /** The device also goes dark when a reserve is empty, however long its hold-up. */
    public void limitBy(Reserve stored) {
        reserve = stored;
    }

    /** Whether the grid has voltage here, whatever the device has noticed. */
    public boolean hasMains() {
        return changes % 2 == 0;
    }

    /** Whether the device can talk: it is neither dark nor booting. */
    public boolean isRunning() {
        return state == State.RUNNING || state == State.HOLDING_UP;
    }

    /** The mains come or go, and the device notices after its own detection delay. */
    public void setMains(boolean on) {
        setMains(on, detectionDelay());
    }

    /** The mains come or go, and the device notices after a given delay. */
    @SuppressWarnings("FutureReturnValueIgnored") // A detection is never called off.
    public void setMains(boolean on, Duration detection) {
        if (on != hasMains()) {
            changes++;
            after(detection, this::detect);
        }
    }

    /** The third smallest of six uniform draws is Beta(3, 4). */
    private Duration detectionDelay() {
        long change = Draws.child(seed, changes);
        double[] draws = new double[6];
        Arrays.setAll(draws, i -> Draws.uniform(change, i));
        Arrays.sort(draws);
        return Duration.ofNanos(
                Math.round(draws[2] * (double) settings.detection().toNanos()));
    }

    /** Losses and returns alternate, so the state says which this is, even if their delays have crossed. */
    private void detect() {
        stopTimers();
        switch (state) {
            case RUNNING -> {
                timer = after(settings.holdUp(), this::goDark);
                if (reserve != null) {
                    reserve.drain(this::goDark);
                }
                enter(State.HOLDING_UP, listener::lossDetected);
            }
            case HOLDING_UP -> enter(State.RUNNING, listener::returnDetected);
            case DARK -> {
                timer = after(settings.boot(), () -> enter(State.RUNNING, listener::booted));
                enter(State.BOOTING, listener::returnDetected);
            }
            case BOOTING -> enter(State.DARK, listener::lossDetected);
        }
    }

    private void goDark() {
        stopTimers();
        enter(State.DARK, listener::wentDark);
    }

    private void stopTimers() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
        if (reserve != null) {
            reserve.stop();
        }
    }

    private void enter(State next, Runnable announce) {
        state = next;
        if (next == State.RUNNING || next == State.DARK) {
            timer = null;
        }
        announce.run();
    }

    private Future<?> after(Duration delay, Runnable task) {
        return timers.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
    }
}
