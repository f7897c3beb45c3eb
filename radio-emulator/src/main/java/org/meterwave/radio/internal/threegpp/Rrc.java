package org.meterwave.radio.internal.threegpp;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;

/**
 * One device's way from idle to connected and back: the states of radio resource control (TS 36.331 clause 5.3).
 *
 * <pre>
 * IDLE -- downlink data --&gt; PAGING -- paged --+
 *   |                                         v
 *   +-- uplink data --+--&gt; (BARRED) --&gt; RANDOM_ACCESS --&gt; SIGNALLING --&gt; CONNECTED -- inactive --&gt; IDLE
 *                     |                       ^--------- needs a grant -------+
 * OUT_OF_SERVICE --&gt; (SEARCHING)
 * </pre>
 *
 * <p>A procedure that fails drops what the device holds. The device is then idle, or searches again if it is not
 * registered.
 */
public final class Rrc {
    private enum State {
        OUT_OF_SERVICE(DelayPart.SIGNALLING),
        SEARCHING(DelayPart.SIGNALLING),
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

    /** What the device's procedures draw from. */
    public final RandomStream random;

    /** Stands for the IMSI, from which the paging occasion and the access class follow. */
    public final int identity;

    final Procedures cell;
    final Modem modem;
    final Terminal.Kind kind;

    private final Timer timer;
    private State state = State.IDLE;
    private @Nullable Paging paging;
    private @Nullable RandomAccess access;

    /** Present until the device is registered. */
    private @Nullable Attach attach;

    private int timesBarred;
    private long lastActiveAt;

    Rrc(Procedures cell, Modem modem, Terminal.Kind kind, int identity, RandomStream random) {
        this.cell = cell;
        this.modem = modem;
        this.kind = kind;
        this.identity = identity;
        this.random = random;
        timer = cell.clock().timer(this::expire);
        lastActiveAt = now();
    }

    /** Whether data may flow. */
    public boolean isConnected() {
        return state == State.CONNECTED;
    }

    /** Whether the core network knows the device. */
    public boolean isRegistered() {
        return attach == null;
    }

    /** Whether the base station is to call the device at the occasion in a subframe. */
    public boolean isPagedAt(long occasion) {
        return paging != null && paging.occasion() == occasion;
    }

    /** A packet has joined one of the modem's queues. If no connection is on its way, this asks for one. */
    public void packetQueued(Packet packet) {
        Barring barring = cell.barring();
        if (packet.direction() == Direction.UPLINK) {
            boolean exempt = barring.exempts(packet);
            if (state == State.IDLE || state == State.PAGING || (state == State.BARRED && exempt)) {
                call(exempt);
            }
        } else if (state == State.IDLE || (state == State.BARRED && barring.yieldsToPaging())) {
            enter(State.PAGING);
            paging = new Paging(this, lastActiveAt);
            paging.start();
        }
    }

    /** The device has heard its page, and can answer from a time on. */
    public void pageHeard(long from) {
        if (paging != null) {
            startAccess(from);
        }
    }

    /** The paging message had no room for the device, or did not reach it. */
    public void pageMissed() {
        if (paging != null) {
            paging.missed();
        }
    }

    /** Begins random access at a time: to call, to answer paging, or to ask for a grant. */
    public void startAccess(long from) {
        enter(State.RANDOM_ACCESS);
        access = modem.newAccess();
        access.start(from);
    }

    /** A grant or a signalling message did not come: back to random access, with the attempts that are left. */
    public void connectionLost() {
        DropCause cause = state == State.SIGNALLING ? DropCause.SIGNALLING_FAILED : DropCause.EXPIRED;
        cell.counters().count(Event.CONNECTIONS_LOST);
        enter(State.RANDOM_ACCESS);
        if (access == null) {
            access = modem.newAccess();
        }
        access.retry(cause);
    }

    /** The radio's own set-up after random access is complete, or it has none. An attach may still be under way. */
    public void setUpDone() {
        if (isRegistered()) {
            enter(State.CONNECTED);
        }
    }

    /** The signalling that waited in a direction has arrived. */
    public void signalled(Direction direction) {
        if (attach != null && attach.advance(direction)) {
            attach = null;
            cell.counters().count(Event.ATTACHES);
            enter(State.CONNECTED);
        }
    }

    /** The connection has been used until now. The inactivity timer counts from here. */
    public void noteActivity() {
        if (isConnected()) {
            lastActiveAt = now();
            if (!timer.isSet()) {
                timer.setAfter(cell.inactivityTimer().toNanos());
            }
        }
    }

    /** The connection has work again. The inactivity timer rests until the next {@link #noteActivity}. */
    public void noteBusy() {
        if (isConnected()) {
            timer.cancel();
        }
    }

    /** A packet has got through, so a later loss of the connection starts with all its attempts. */
    public void noteDelivery() {
        if (isConnected()) {
            access = null;
        }
    }

    /** A procedure has failed, and all that waited for it is lost. */
    public void fail(DropCause cause) {
        if (attach == null) {
            rest();
            abandon(cause);
        } else {
            enter(State.SEARCHING);
            abandon(cause);
            timer.setAfter(attach.retry(random));
        }
    }

    /** The device has lost its power or the cell. */
    void lostCell(DropCause cause) {
        enter(State.OUT_OF_SERVICE);
        abandon(cause);
    }

    /** The device has both again, and makes itself known. */
    void foundCell() {
        attach = modem.newAttach().orElse(null);
        if (attach == null) {
            rest();
            call(false);
        } else {
            enter(State.SEARCHING);
            timer.setAfter(attach.search(random));
        }
    }

    void contentionResolved() {
        enter(State.SIGNALLING);
    }

    /** Falls idle. A call that was barred or never answered has not woken the device, so its sleep is not put off. */
    void rest() {
        if (state != State.IDLE && state != State.PAGING && state != State.BARRED) {
            lastActiveAt = now();
        }
        enter(State.IDLE);
    }

    long now() {
        return cell.clock().now();
    }

    private void expire() {
        switch (state) {
            case SEARCHING, BARRED -> call(false);
            case CONNECTED -> releaseIfInactive();
            case OUT_OF_SERVICE, IDLE, PAGING, RANDOM_ACCESS, SIGNALLING ->
                throw new IllegalStateException("no timer runs while " + state);
        }
    }

    private void call(boolean exempt) {
        Barring barring = cell.barring();
        if (exempt || !barring.bars(this)) {
            startAccess(now());
            return;
        }
        cell.counters().count(Event.ACCESS_BARRED);
        if (state == State.PAGING && barring.yieldsToPaging()) {
            return;
        }
        timesBarred = state == State.BARRED ? timesBarred + 1 : 1;
        long retryAt = barring.retryAt(this, timesBarred);
        if (retryAt != VirtualClock.NEVER) {
            enter(State.BARRED);
            timer.setAt(retryAt);
        } else if (state == State.PAGING) {
            modem.forEachQueue(
                    Direction.UPLINK, queue -> queue.drain(packet -> modem.discard(packet, DropCause.ACCESS_BARRED)));
        } else {
            fail(DropCause.ACCESS_BARRED);
        }
    }

    /** While the modem is busy the timer rests; its next activity sets it again. */
    private void releaseIfInactive() {
        long due = lastActiveAt + cell.inactivityTimer().toNanos();
        if (due > now()) {
            timer.setAt(due);
        } else if (!modem.isBusy()) {
            rest();
            access = null;
            modem.release();
        }
    }

    private void abandon(DropCause cause) {
        if (access != null) {
            access.stop();
            access = null;
        }
        if (attach != null) {
            attach.stop();
        }
        modem.abandon(cause);
    }

    private void enter(State next) {
        Consumer<PacketQueue> charge = queue -> queue.chargeAll(state.part, now());
        modem.forEachQueue(Direction.UPLINK, charge);
        modem.forEachQueue(Direction.DOWNLINK, charge);
        timer.cancel();
        if (paging != null) {
            paging.stop();
            paging = null;
        }
        state = next;
    }
}
