package org.meterwave.radio.lte;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.lte.phy.RrcMessage;

/**
 * One device's way from idle to connected and back.
 *
 * <pre>
 * IDLE -- downlink data --> PAGING -- paged --+
 *   |                                         v
 *   +-- uplink data --> (BARRED) --> RANDOM_ACCESS --> (SIGNALLING) --> CONNECTED -- inactive --> IDLE
 *                                             ^--------- no grant in time -----+
 * </pre>
 */
final class Connection {
    private enum State {
        IDLE(DelayPart.QUEUEING),
        PAGING(DelayPart.PAGING),
        BARRED(DelayPart.RANDOM_ACCESS),
        RANDOM_ACCESS(DelayPart.RANDOM_ACCESS),
        SIGNALLING(DelayPart.SIGNALLING),
        CONNECTED(DelayPart.QUEUEING);

        /** What waiting packets spend their time on. */
        final DelayPart part;

        State(DelayPart part) {
            this.part = part;
        }
    }

    private final LteLink link;
    private final Mac mac;
    private final Timer timer;
    private State state = State.IDLE;
    private @Nullable RandomAccess access;
    private @Nullable SetUp setUp;

    /** Paging occasions missed, or times barred, in the present state. */
    private int refusals;

    private long lastActiveAt;

    Connection(LteLink link, Mac mac) {
        this.link = link;
        this.mac = mac;
        timer = mac.clock.timer(this::timerFired);
    }

    void packetQueued(Bearer bearer) {
        boolean uplink = bearer.channel.direction == Direction.UPLINK;
        if (state == State.CONNECTED) {
            bearer.askForGrant(false);
        } else if (uplink && (state == State.IDLE || state == State.PAGING)) {
            originate();
        } else if (!uplink && (state == State.IDLE || state == State.BARRED)) {
            enter(State.PAGING);
            awaitPagingOccasion();
        }
    }

    /** The device has found the cell, and makes itself known. */
    void register() {
        originate();
    }

    /** Its paging occasion has come, and the message had room for it or not. */
    void paged(boolean included) {
        if (state != State.PAGING) {
            return;
        }
        if (included) {
            contend();
        } else if (++refusals < mac.radio.paging().attempts()) {
            awaitPagingOccasion();
        } else {
            fail(DropCause.PAGING_FAILED);
        }
    }

    /** Msg4 has arrived. */
    void contentionResolved() {
        if (mac.radio.signalling() == Signalling.LIGHT) {
            connect();
        } else {
            enter(State.SIGNALLING);
            setUp = new SetUp(link);
            setUp.start();
        }
    }

    /** Signalling is complete, or there is none. */
    void connect() {
        enter(State.CONNECTED);
        mac.counters.count(Event.CONNECTIONS);
        // With light signalling, Msg3 has told of the uplink backlog.
        boolean known = mac.radio.signalling() == Signalling.LIGHT;
        link.bearers.forEach(bearer -> bearer.askForGrant(known));
        noteActivity();
    }

    /** A grant or a signalling message did not come: back to random access, with the attempts that are left. */
    void starved() {
        DropCause cause = state == State.SIGNALLING ? DropCause.SIGNALLING_FAILED : DropCause.EXPIRED;
        mac.counters.count(Event.CONNECTIONS_LOST);
        enter(State.RANDOM_ACCESS);
        link.bearers.forEach(Bearer::suspend);
        randomAccess().retry(cause);
    }

    void noteActivity() {
        lastActiveAt = mac.clock.now();
        if (state == State.CONNECTED && !timer.isSet()) {
            timer.setAfter(mac.radio.inactivityTimer().toNanos());
        }
    }

    /** A packet has got through, so a later loss of the connection starts with all its attempts. */
    void noteDelivery() {
        if (state == State.CONNECTED) {
            access = null;
        }
    }

    /** Drops all that the device holds, and leaves it idle. */
    void fail(DropCause cause) {
        enter(State.IDLE);
        if (access != null) {
            access.cancel();
            access = null;
        }
        link.bearers.forEach(bearer -> bearer.dropAll(cause));
        link.bearers.clear();
    }

    private void timerFired() {
        switch (state) {
            case PAGING -> mac.pager.call(this);
            case BARRED -> originate();
            case CONNECTED -> releaseIfInactive();
            case IDLE, RANDOM_ACCESS, SIGNALLING -> throw new IllegalStateException("no timer runs in " + state);
        }
    }

    private void awaitPagingOccasion() {
        timer.setAt(mac.pager.nextOccasion(link.identity));
    }

    private void originate() {
        BarringSettings barring = mac.radio.barring();
        boolean exempt = barring.factor() == 1 || (barring.metersOnly() && link.kind != Terminal.Kind.METER);
        if (exempt || link.access.chance(barring.factor())) {
            contend();
            return;
        }
        mac.counters.count(Event.ACCESS_BARRED);
        if (state == State.PAGING) {
            // The call that is on its way will let it in.
            return;
        }
        if (state != State.BARRED) {
            enter(State.BARRED);
        }
        if (++refusals < barring.attempts()) {
            timer.setAfter((long) ((0.7 + 0.6 * link.access.nextDouble())
                    * (double) barring.time().toNanos()));
        } else {
            fail(DropCause.ACCESS_BARRED);
        }
    }

    private void contend() {
        enter(State.RANDOM_ACCESS);
        randomAccess().start();
    }

    private RandomAccess randomAccess() {
        if (access == null) {
            access = new RandomAccess(link);
        }
        return access;
    }

    /** While a bearer is busy the timer rests; its next block sets it again. */
    private void releaseIfInactive() {
        long due = lastActiveAt + mac.radio.inactivityTimer().toNanos();
        if (due > mac.clock.now()) {
            timer.setAt(due);
        } else if (link.bearers.stream().noneMatch(Bearer::isBusy)) {
            enter(State.IDLE);
            access = null;
            link.bearers.clear();
            if (mac.radio.signalling() == Signalling.FULL) {
                new ControlMessage(link, Direction.DOWNLINK, RrcMessage.RELEASE, () -> {}, () -> {}).joinQueue();
            }
        }
    }

    private void enter(State next) {
        for (Bearer bearer : link.bearers) {
            bearer.chargeWaiting(state.part);
        }
        if (setUp != null) {
            setUp.cancel();
            setUp = null;
        }
        timer.cancel();
        refusals = 0;
        state = next;
    }
}
