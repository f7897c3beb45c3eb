package org.meterwave.testbed.internal.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Flow;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.ObservedFlow;

/**
 * Tells whether the clients have neglected a meter: left it without a subscription for longer than their own habits
 * explain. Time counts only while the meter runs and no step towards a subscription is on its way, and it starts anew
 * when such a step fails in the network. So a slow radio is never held against a client.
 */
final class Attendance implements MeterListener {
    /** For a client that has an association, and need only ask. */
    private static final long TO_SUBSCRIBE = 10 * VirtualClock.SECOND;

    /** For one that has none, on top of twice the longest pause after which it has come back to any meter. */
    private static final long TO_CONNECT = 30 * VirtualClock.SECOND;

    private static final long LONGEST_PAUSE = 1800 * VirtualClock.SECOND;

    /** Under TLS, any bytes may be a subscription. */
    private static final Set<String> STEPS = Set.of(
            Flow.ASSOCIATION.label(),
            Flow.SUBSCRIPTION.label(),
            ObservedFlow.DISCOVERY.label(),
            ObservedFlow.BYTES.label());

    private final World world;
    private final State[] states;
    private long longestPause;

    private static final class State {
        final List<Message> steps = new ArrayList<>(0);
        long contactAt;
        long answeredAt = -1;

        /** The time that counts against the clients, up to {@link #countedTo}. */
        long idle;

        long countedTo;
        boolean called;
        boolean associated;
        boolean subscribed;
        boolean everSubscribed;
    }

    Attendance(World world) {
        this.world = world;
        states = new State[world.fleet().meters().size()];
    }

    /** A message has fallen due. */
    void began(Message message) {
        State state = state(message.party());
        if (!MeterNews.FLOWS.contains(message.flowName())) {
            longestPause = Math.max(longestPause, now() - state.contactAt);
            state.contactAt = now();
        }
        if (STEPS.contains(message.flowName())) {
            update(message.party());
            state.steps.add(message);
            state.called = true;
        }
    }

    /** A message has ended; {@code cause} is empty if it was delivered. */
    void ended(Message message, String cause) {
        State state = state(message.party());
        state.contactAt = now();
        state.answeredAt = cause.isEmpty() ? now() : state.answeredAt;
        if (state.steps.contains(message)) {
            update(message.party());
            state.steps.remove(message);
            if (cause.isEmpty() && !state.associated) {
                restart(state, true);
            } else if (!cause.isEmpty() && !cause.equals(Cause.REFUSED.label())) {
                restart(state, false);
            }
        }
    }

    /** Counts the time up to now. It is called whenever a subscription may have begun or ended. */
    void update(int meter) {
        State state = state(meter);
        boolean subscribed = world.meters().meter(meter).isSubscribed();
        if (subscribed || state.subscribed) {
            state.idle = 0;
            state.associated = subscribed;
        }
        if (!subscribed) {
            // A step that waits for the client's next move is not on its way.
            long busyUntil = state.countedTo;
            for (Message step : state.steps) {
                busyUntil = Math.max(busyUntil, step.inNetworkUntil());
            }
            state.idle += now() - busyUntil;
        }
        state.subscribed = subscribed;
        state.everSubscribed |= subscribed;
        state.countedTo = now();
    }

    @Override
    public void booted(FleetMeter meter) {
        State state = state(meter.index());
        state.subscribed = false;
        restart(state, false);
    }

    /** Whether a meter that has run until now could be reached, and should long have had a subscription. */
    boolean isNeglected(int meter) {
        update(meter);
        State state = state(meter);
        return world.obstacle(meter) == null && state.idle > (state.associated ? TO_SUBSCRIBE : timeToConnect());
    }

    /** Whether a meter once had a subscription, and is now neglected. */
    boolean hasLapsed(int meter) {
        return world.meters().meter(meter).isRunning() && isNeglected(meter) && state(meter).everSubscribed;
    }

    /** Whether a client has ever tried to reach a meter. */
    boolean wasCalled(int meter) {
        return state(meter).called;
    }

    /** Whether the clients should by now have tried every meter. */
    boolean isOverdue() {
        return now() > timeToConnect();
    }

    /** Whether a client has had an answer from a meter at or after a time. */
    boolean hasAnsweredSince(int meter, long time) {
        return state(meter).answeredAt >= time;
    }

    private long timeToConnect() {
        return TO_CONNECT + 2 * Math.min(longestPause, LONGEST_PAUSE);
    }

    private void restart(State state, boolean associated) {
        state.idle = 0;
        state.countedTo = now();
        state.associated = associated;
    }

    private State state(int meter) {
        if (states[meter] == null) {
            states[meter] = new State();
        }
        return states[meter];
    }

    private long now() {
        return world.clock().now();
    }
}
