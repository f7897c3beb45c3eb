package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.ModemEnergy;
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
 *   +-- uplink data, ---+--&gt; (BARRED) --&gt; (WAKING)
 *       periodic update |                     |
 * OUT_OF_SERVICE --&gt; (SEARCHING)              v
 *                           +-- T300 --&gt; RANDOM_ACCESS --&gt; SIGNALLING --&gt; CONNECTED -- inactive --&gt; IDLE
 *                           +--------------+    ^-------- needs a grant ------+
 * </pre>
 *
 * <p>A procedure that fails drops what the device holds. The device is then idle, or searches again if it is not
 * registered. Each state also sets what the modem draws.
 */
public final class Rrc {
    /** From the last packet that a device expects until the network has released it; an assumption. */
    private static final long ASSISTED_RELEASE = 100 * VirtualClock.MILLISECOND;

    private enum State {
        OUT_OF_SERVICE(DelayPart.SIGNALLING),
        SEARCHING(DelayPart.SIGNALLING),
        IDLE(DelayPart.QUEUEING),
        PAGING(DelayPart.PAGING),
        BARRED(DelayPart.RANDOM_ACCESS),
        WAKING(DelayPart.RANDOM_ACCESS),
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
    final EnergyAccount energy;

    /** Ends the present state. In random access it is T300. */
    private final Timer timer;

    /** T3412, if devices wake up from power saving mode. */
    private final @Nullable Timer update;

    private State state = State.IDLE;
    private @Nullable Paging paging;
    private @Nullable RandomAccess access;

    /** Present until the device is registered. */
    private @Nullable Attach attach;

    private int timesBarred;
    private long lastActiveAt;
    private int callsTimedOut;
    private boolean hasSent;
    private boolean expectsNoMore;

    Rrc(Procedures cell, Modem modem, Terminal.Kind kind, int identity, RandomStream random) {
        this.cell = cell;
        this.modem = modem;
        this.kind = kind;
        this.identity = identity;
        this.random = random;
        timer = cell.clock().timer(this::expire);
        lastActiveAt = now();
        energy = new EnergyAccount(cell.clock(), cell.draw());
        drawAsState();
        Duration wakeEvery = cell.paging().drx().wakeEvery().orElse(null);
        update = wakeEvery == null ? null : cell.clock().timer(this::updateArea);
        if (update != null && wakeEvery != null) {
            // The devices did not all fall idle in the same instant.
            update.setAfter(Subframes.start(1 + identity % wakeEvery.toMillis()));
        }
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
        } else if (paging != null) {
            paging.packetQueued();
        } else if (state == State.IDLE || state == State.BARRED) {
            if (state == State.IDLE || barring.yieldsToPaging()) {
                enter(State.PAGING);
            }
            paging = new Paging(this, lastActiveAt);
            paging.start();
        }
    }

    /** The device has heard its page, and can answer from a time on. */
    public void pageHeard(long from) {
        if (paging != null) {
            wake(from, false);
        }
    }

    /** The paging message had no room for the device, or did not reach it. */
    public void pageMissed() {
        if (paging != null) {
            paging.missed();
        }
    }

    /** Begins random access at a time. A radio calls this for a connected device that must ask for a grant. */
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
            connect();
        }
    }

    /** The signalling that waited in a direction has arrived. */
    public void signalled(Direction direction) {
        if (attach != null && attach.advance(direction)) {
            attach = null;
            cell.counters().count(Event.ATTACHES);
            connect();
        }
    }

    /** The connection has been used until now. The inactivity timer counts from here. */
    public void noteActivity() {
        if (isConnected()) {
            lastActiveAt = now();
            timer.setNoLaterThan(releaseAt());
            drawAsState();
        }
    }

    /** The connection has work again. The inactivity timer rests until the next {@link #noteActivity}. */
    public void noteBusy() {
        if (isConnected()) {
            timer.cancel();
            energy.enter(ModemEnergy.State.STANDBY, listensFrom(), ModemEnergy.State.RECEIVE);
        }
    }

    /** A packet has got through, so a later loss of the connection starts with all its attempts. */
    public void noteDelivery(Direction direction) {
        if (isConnected()) {
            access = null;
            expectsNoMore = cell.connection().endsWith(direction, hasSent);
            hasSent |= direction == Direction.UPLINK;
        }
    }

    /** The device sends from one time to another, with a share of its full power. */
    public void noteTransmission(long start, long end, double powerShare) {
        energy.transmit(start, end, powerShare);
    }

    /** When a connected device next watches the control channel: now, unless it is in DRX. */
    public long listensFrom() {
        if (now() < cell.connection().drxFrom(lastActiveAt)) {
            return now();
        }
        long cycle = cell.connection().drxCycle().orElseThrow().toMillis();
        return Subframes.start(Subframes.next(Subframes.from(now()), cycle, identity));
    }

    /** A procedure has failed, and all that waited for it is lost. */
    public void fail(DropCause cause) {
        if (attach == null) {
            rest();
            abandon(cause);
        } else {
            enter(State.SEARCHING);
            abandon(cause);
            long searchesFrom = now() + attach.retry();
            energy.enter(ModemEnergy.State.IDLE, searchesFrom, ModemEnergy.State.RECEIVE);
            timer.setAt(searchesFrom + attach.search(random));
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

    /** Whether the device has asked for a connection, and gives up only when T300 runs out. */
    boolean awaitsT300() {
        return state == State.RANDOM_ACCESS && timer.isSet();
    }

    /** Random access has used up its attempts. While T300 runs, that goes unheeded (TS 36.331 clause 5.3.11.3). */
    void accessFailed(DropCause cause) {
        if (awaitsT300()) {
            energy.enter(ModemEnergy.State.STANDBY);
        } else {
            fail(cause);
        }
    }

    /** The network has given up all that it held. A device that is barred still has its own reason to call. */
    void pagingEnded() {
        if (state == State.PAGING) {
            rest();
        } else {
            stopPaging();
        }
    }

    void contentionResolved() {
        enter(State.SIGNALLING);
    }

    /** Falls idle. A call that was barred or never answered has not woken the device, so its sleep is not put off. */
    private void rest() {
        if (!isResting()) {
            lastActiveAt = now();
            restartUpdate();
        }
        hasSent = false;
        expectsNoMore = false;
        enter(State.IDLE);
    }

    long now() {
        return cell.clock().now();
    }

    private void connect() {
        lastActiveAt = now();
        enter(State.CONNECTED);
    }

    private void expire() {
        switch (state) {
            case SEARCHING, BARRED -> call(false);
            case WAKING -> request(now());
            case RANDOM_ACCESS -> callTimedOut();
            case CONNECTED -> releaseIfInactive();
            case OUT_OF_SERVICE, IDLE, PAGING, SIGNALLING ->
                throw new IllegalStateException("no timer runs while " + state);
        }
    }

    private void call(boolean exempt) {
        Barring barring = cell.barring();
        if (exempt || !barring.bars(this)) {
            wake(now(), now() >= cell.paging().drx().asleepFrom(lastActiveAt));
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

    /** Gets ready to call, from a time on. A device that has just found the cell is ready. */
    private void wake(long from, boolean fromSleep) {
        ModemSettings own = cell.modem();
        long takes = own.callDelay().toNanos()
                + (fromSleep ? own.wakeDelay().toNanos() : 0)
                + (own.readsBroadcast() ? modem.broadcastTime(fromSleep) : 0);
        callsTimedOut = 0;
        if (takes == 0 || state == State.SEARCHING) {
            request(from);
        } else {
            enter(State.WAKING);
            timer.setAt(from + takes);
        }
    }

    /** Asks for a connection (TS 36.331 clause 5.3.3.2). */
    private void request(long from) {
        startAccess(from);
        cell.connection().t300().ifPresent(t300 -> timer.setAt(from + t300.toNanos()));
    }

    /**
     * The layer above asks again at once while its data waits (TS 24.301 clause 5.6.1.6). An attach has its own waits.
     */
    private void callTimedOut() {
        cell.counters().count(Event.T300_EXPIRIES);
        if (isRegistered() && ++callsTimedOut < cell.connection().attempts()) {
            Objects.requireNonNull(access).stop();
            request(now());
        } else {
            fail(DropCause.RANDOM_ACCESS_FAILED);
        }
    }

    /** The periodic tracking area update (TS 24.301 clause 5.3.5), by which a sleeping device can be reached. */
    private void updateArea() {
        restartUpdate();
        if ((state == State.IDLE || state == State.PAGING) && modem.obstacle() == null) {
            call(false);
        }
    }

    private void restartUpdate() {
        if (update != null) {
            update.setAfter(cell.paging().drx().wakeEvery().orElseThrow().toNanos());
        }
    }

    private boolean isResting() {
        return state == State.IDLE || state == State.PAGING || state == State.BARRED;
    }

    private long releaseAt() {
        long inactivity = cell.inactivityTimer().toNanos();
        return lastActiveAt + (expectsNoMore ? Math.min(ASSISTED_RELEASE, inactivity) : inactivity);
    }

    /** While the modem is busy the timer rests; its next activity sets it again. */
    private void releaseIfInactive() {
        long due = releaseAt();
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
        energy.fallSilent();
        modem.abandon(cause);
    }

    private void enter(State next) {
        Consumer<PacketQueue> charge = queue -> queue.chargeAll(state.part, now());
        modem.forEachQueue(Direction.UPLINK, charge);
        modem.forEachQueue(Direction.DOWNLINK, charge);
        timer.cancel();
        if (next != State.BARRED) {
            stopPaging();
        }
        state = next;
        drawAsState();
    }

    private void stopPaging() {
        if (paging != null) {
            paging.stop();
            paging = null;
        }
    }

    private void drawAsState() {
        switch (state) {
            case OUT_OF_SERVICE -> energy.enter(ModemEnergy.State.STANDBY);
            case IDLE, PAGING ->
                energy.enter(
                        ModemEnergy.State.IDLE, cell.paging().drx().asleepFrom(lastActiveAt), ModemEnergy.State.SLEEP);
            case BARRED -> energy.enter(ModemEnergy.State.IDLE);
            case SEARCHING, WAKING, RANDOM_ACCESS, SIGNALLING -> energy.enter(ModemEnergy.State.RECEIVE);
            case CONNECTED ->
                energy.enter(
                        ModemEnergy.State.RECEIVE, cell.connection().drxFrom(lastActiveAt), ModemEnergy.State.STANDBY);
        }
    }
}
