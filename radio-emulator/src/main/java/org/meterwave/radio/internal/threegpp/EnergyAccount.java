package org.meterwave.radio.internal.threegpp;

import java.util.Arrays;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.clock.VirtualClock;

/**
 * One modem's energy by state. It sets no timer: it knows the present state, the one that follows if nothing happens,
 * and the next transmission, and makes up its books when one of them changes or when it is read.
 */
final class EnergyAccount implements ModemEnergy {
    private static final int STATES = State.values().length;

    private final VirtualClock clock;
    private final Draw draw;
    private final double[] joules = new double[STATES];
    private boolean on = true;
    private long bookedUntil;
    private State first = State.IDLE;
    private long changeAt = VirtualClock.NEVER;
    private State then = State.IDLE;
    private long sendsFrom;
    private long sendsUntil;
    private double sendingW;

    EnergyAccount(VirtualClock clock, Draw draw) {
        this.clock = clock;
        this.draw = draw;
        bookedUntil = clock.now();
    }

    @Override
    public double joules(State state) {
        book();
        return joules[state.ordinal()];
    }

    @Override
    public double peakWatts() {
        return Arrays.stream(State.values()).mapToDouble(draw::watts).max().orElseThrow();
    }

    /** The modem is in a state from now on. */
    void enter(State state) {
        enter(state, VirtualClock.NEVER, state);
    }

    /** It is in one state until a time, and then in another. */
    void enter(State state, long until, State next) {
        book();
        first = state;
        changeAt = until;
        then = next;
    }

    /** It will send with a share of its full power. What is left of an earlier transmission is booked at once. */
    void transmit(long start, long end, double share) {
        book();
        add(State.TRANSMIT, sendingW, sending(bookedUntil, VirtualClock.NEVER));
        sendsFrom = start;
        sendsUntil = end;
        sendingW = draw.transmitWatts(share);
    }

    /** It breaks off what it is sending, or was about to. */
    void fallSilent() {
        book();
        sendsUntil = 0;
    }

    void setPowered(boolean powered) {
        book();
        on = powered;
    }

    private void book() {
        long now = clock.now();
        if (on && now > bookedUntil) {
            long change = Math.max(bookedUntil, Math.min(now, changeAt));
            spend(first, bookedUntil, change);
            spend(then, change, now);
        }
        bookedUntil = now;
    }

    private void spend(State state, long from, long until) {
        long sent = sending(from, until);
        add(State.TRANSMIT, sendingW, sent);
        add(state, draw.watts(state), until - from - sent);
    }

    private long sending(long from, long until) {
        return Math.max(0, Math.min(until, sendsUntil) - Math.max(from, sendsFrom));
    }

    private void add(State state, double watts, long nanos) {
        joules[state.ordinal()] += watts * (double) nanos / VirtualClock.SECOND;
    }
}
