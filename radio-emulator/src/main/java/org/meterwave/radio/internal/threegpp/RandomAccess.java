package org.meterwave.radio.internal.threegpp;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.internal.mac.Counters;

/**
 * One device's side of contention-based random access (TS 36.321 clause 5.1). It learns of failure by time-outs.
 *
 * <pre>
 * back off --&gt; Msg1 --&gt; response window --&gt; Msg3 --&gt; contention timer --&gt; Msg4 --&gt; resolved
 *    ^                        | runs out                    | runs out
 *    +-- next attempt, -------+-----------------------------+--&gt; none left --&gt; failed
 *        or next level
 * </pre>
 *
 * <p>This class has the attempts, the coverage levels, the backoff and the timers. A radio's subclass carries the four
 * messages over its own channels.
 */
public abstract class RandomAccess {
    /**
     * What one coverage level allows. Times are in nanoseconds.
     *
     * @param attempts the preambles before the device moves to the next level, or gives up in the last
     * @param backoff the longest wait after a failed attempt
     * @param backoffStep that wait is a whole number of these
     */
    public record Rules(int attempts, long backoff, long backoffStep, long responseWindow, long contentionTimer) {}

    /**
     * What holds for the attempts in all levels.
     *
     * @param total the preambles of a whole run (preambleTransMax-CE), which stays in the last level until they are
     *     used
     * @param outlastLimit whether a device goes on past its last attempt while T300 runs, as all but NB-IoT's do
     */
    public record Retries(Optional<Integer> total, BackoffIndicator backoff, boolean outlastLimit) {}

    private enum State {
        BACKING_OFF,
        /** A message is on the air, or its time there is fixed. */
        ON_AIR,
        AWAITING_RESPONSE,
        AWAITING_RESOLUTION,
        OVER
    }

    private final Rrc device;
    private final Counters<Event> counters;
    private final Timer timer;
    private State state = State.OVER;
    private @Nullable Runnable afterwards;
    private int level;
    private int attempts;
    private int attemptsInLevel;
    private int attemptsCounted;
    private boolean toldToBackOff;

    /** A run that will begin in a coverage level. */
    protected RandomAccess(Rrc device, int level) {
        this.device = device;
        this.level = level;
        counters = device.cell.counters();
        timer = device.cell.clock().timer(this::expire);
    }

    /** When a device that is ready at a time is to {@link #sendPreamble}. */
    protected abstract long preambleTime(long readyAt);

    /** Sends Msg1, and then calls {@link #awaitResponse}. */
    protected abstract void sendPreamble();

    /** The attempt is over: takes back what the base station still has queued for it. */
    protected abstract void withdraw();

    /** The device has won: sets its connection up, and then calls {@link Rrc#setUpDone}. */
    protected abstract void setUp();

    /** A wait has run out, and the attempt is about to be withdrawn. A radio that can tell why may count it. */
    protected void timedOut(Event timeout) {}

    /** Whether it has succeeded, failed or been stopped. */
    public final boolean isOver() {
        return state == State.OVER;
    }

    /** Whether it still hopes for an answer to the preamble of that {@link #attempt}. */
    public final boolean awaitsAnswerTo(int attempt) {
        return attempt == attempts && (state == State.AWAITING_RESPONSE || state == State.AWAITING_RESOLUTION);
    }

    /** The responses to its preamble's opportunity tell devices to back off, or that they need not. */
    public final void noteBackoffIndicator(boolean present) {
        toldToBackOff = present;
    }

    /** It has nothing to listen for until a time. */
    protected final void standByUntil(long time) {
        device.energy.enter(ModemEnergy.State.STANDBY, time, ModemEnergy.State.RECEIVE);
    }

    /** The present attempt, counted from 1 over all levels. */
    protected final int attempt() {
        return attempts;
    }

    /** The present coverage level. */
    protected final int level() {
        return level;
    }

    /** Listens for Msg2 in the window that opens at a time. Returns when it closes. */
    protected final long awaitResponse(long from) {
        return enter(State.AWAITING_RESPONSE, from + rules().responseWindow);
    }

    /** Starts the contention timer at a time, as each transmission of Msg3 does. Returns when it runs out. */
    public final long awaitResolution(long from) {
        return enter(State.AWAITING_RESOLUTION, from + rules().contentionTimer);
    }

    /** Stops the window or timer for an exchange that ends at a time, and then goes on with {@code next}. */
    protected final void onAirUntil(long end, Runnable next) {
        afterwards = next;
        enter(State.ON_AIR, end);
    }

    /** Contention is resolved in the device's favour. */
    protected final void succeed() {
        stop();
        counters.count(Event.ACCESS_SUCCESSES);
        counters.add(Event.ACCESS_ATTEMPTS_OF_SUCCESSES, attempts - attemptsCounted);
        attemptsCounted = attempts;
        device.contentionResolved();
        setUp();
    }

    final void start(long from) {
        standByUntil(enter(State.BACKING_OFF, preambleTime(from)));
    }

    /** Backs off and tries again, or if no attempt is left, fails for a cause. */
    final void retry(DropCause cause) {
        stop();
        Retries retries = device.cell.retries();
        boolean levelUsedUp = attemptsInLevel >= rules().attempts;
        boolean inLastLevel = level == device.cell.levels().size() - 1;
        boolean usedUp = retries.total.isPresent() ? attempts >= retries.total.get() : levelUsedUp && inLastLevel;
        if (usedUp && !(retries.outlastLimit && device.awaitsT300())) {
            counters.count(Event.ACCESS_FAILURES);
            device.accessFailed(cause);
            return;
        }
        if (levelUsedUp && !inLastLevel) {
            counters.count(Event.LEVEL_ESCALATIONS);
            level++;
            attemptsInLevel = 0;
        }
        long backoff = retries.backoff == BackoffIndicator.ALWAYS || toldToBackOff ? rules().backoff : 0;
        long step = rules().backoffStep;
        start(device.now() + step * device.random.nextLong(backoff / step + 1));
    }

    final void stop() {
        state = State.OVER;
        timer.cancel();
        withdraw();
    }

    private void expire() {
        switch (state) {
            case BACKING_OFF -> {
                state = State.ON_AIR;
                attempts++;
                attemptsInLevel++;
                sendPreamble();
            }
            case ON_AIR -> Objects.requireNonNull(afterwards).run();
            case AWAITING_RESPONSE, AWAITING_RESOLUTION -> {
                timedOut(state == State.AWAITING_RESPONSE ? Event.RESPONSE_TIMEOUTS : Event.RESOLUTION_TIMEOUTS);
                retry(DropCause.RANDOM_ACCESS_FAILED);
            }
            case OVER -> throw new IllegalStateException("no timer runs once random access is over");
        }
    }

    private Rules rules() {
        return device.cell.levels().get(level);
    }

    private long enter(State next, long until) {
        state = next;
        timer.setAt(until);
        return until;
    }
}
