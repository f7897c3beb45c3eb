package org.meterwave.radio.wimax;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Reservation;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/** A subscriber station: its link budget, whether it is in normal operation, and its bearers. */
final class WimaxLink extends Link {
    private static final int CLASSES = Priority.values().length;
    private static final int RESERVED = 2 * CLASSES;

    final WimaxCell cell;
    final RandomStream accessRandom;
    final RandomStream channelRandom;

    private final Terminal.Kind kind;
    private final double couplingLossDb;
    private final long pagingPhase;

    /** By direction and class, and last the reserved stream's. Each is made when it is first used. */
    private final @Nullable Bearer[] bearers = new Bearer[RESERVED + 1];

    private LinkBudget budget;
    private boolean registered = true;
    private @Nullable Entry entry;
    private @Nullable ServiceFlow flow;
    private int packetsHeld;
    private long idleFrom;
    private long sendingIn = -1;
    private int slotsInUse;

    WimaxLink(WimaxCell cell, Terminal terminal, Position position, double couplingLossDb, Seed seed) {
        super(cell, terminal.id(), position);
        this.cell = cell;
        this.couplingLossDb = couplingLossDb;
        kind = terminal.kind();
        accessRandom = seed.stream("access");
        channelRandom = seed.stream("channel");
        pagingPhase = seed.stream("paging").nextLong(cell.radio.paging().cycle().toNanos());
        budget = cell.linkModel.budget(kind, couplingLossDb);
        idleFrom = cell.radio.inactivityTimer().isPresent() ? 0 : VirtualClock.NEVER;
    }

    @Override
    public LinkBudget budget() {
        return budget;
    }

    @Override
    public void reserve(Reservation wanted, LongConsumer ready) {
        if (isIdle() && obstacle() == null && wanted.kind() != Reservation.Kind.NONE) {
            enter().range();
        }
        if (flow == null) {
            flow = new ServiceFlow(this);
        }
        flow.change(wanted, ready);
    }

    @Override
    protected void updateBudget() {
        budget = cell.linkModel.budget(kind, couplingLossDb + extraLossDb());
    }

    @Override
    protected void enqueue(Packet packet) {
        if (isIdle() && packet.direction() == Direction.DOWNLINK) {
            long now = cell.clock().now();
            enter().page(now
                    + Math.floorMod(
                            pagingPhase - now, cell.radio.paging().cycle().toNanos()));
        } else if (packet.direction() == Direction.UPLINK && (entry != null || isIdle())) {
            enter().range();
        }
        packetsHeld++;
        Bearer bearer = packet.direction() == Direction.UPLINK && hasReservation()
                ? reserved()
                : bearer(packet.direction(), packet.priority());
        if (!bearer.queue.offer(packet)) {
            discard(packet, DropCause.QUEUE_FULL);
        } else if (entry == null) {
            bearer.seekRoom();
        }
    }

    @Override
    protected void detach(DropCause cause) {
        registered = false;
        if (entry != null) {
            entry.abandon();
            entry = null;
        }
        closeBearers(cause);
        if (flow != null) {
            flow.settle();
        }
    }

    @Override
    protected void reattach() {
        enter().range();
    }

    /** Whether it can use grants. */
    boolean isOperating() {
        return registered && entry == null && obstacle() == null && !isIdle();
    }

    boolean hasReservation() {
        return flow != null && flow.inForce().kind() != Reservation.Kind.NONE;
    }

    /** The packet size up to which its bursts go without a MAP entry; zero if none does. */
    int persistentBytes() {
        return cell.radio.persistentScheduling() && flow != null && flow.isUnsolicited()
                ? flow.inForce().packetBytes()
                : 0;
    }

    UplinkBearer reserved() {
        if (bearers[RESERVED] instanceof UplinkBearer made) {
            return made;
        }
        UplinkBearer made = new UplinkBearer(this, Scheduler.Rank.RESERVED, Priority.ASSURED);
        bearers[RESERVED] = made;
        return made;
    }

    void entered() {
        entry = null;
        registered = true;
        noteActivity();
        forEachBearer(Bearer::seekRoom);
    }

    /** An idle device goes back to sleep. One that has no place in the network, or a stream to send, tries again. */
    void failedToEnter() {
        entry = null;
        closeBearers(DropCause.RANDOM_ACCESS_FAILED);
        if (registered && !hasReservation()) {
            idleFrom = 0;
        } else {
            enter().range();
        }
    }

    /** Charges all waiting packets up to now. */
    void chargeAll(DelayPart part) {
        forEachBearer(bearer -> bearer.queue.chargeAll(part, cell.clock().now()));
    }

    LinkModel.Format format(Frame frame, Direction direction, int bytes, int room) {
        return cell.linkModel.format(budget, direction, bytes, room, sendingIn == frame.number() ? slotsInUse : 0);
    }

    /** Takes slots of the frame, and returns the SINR that a burst has in them before fading. */
    double allocate(Frame frame, Direction direction, int slots, boolean listed) {
        frame.allocate(direction, slots, listed);
        if (direction == Direction.UPLINK) {
            slotsInUse = slots + (sendingIn == frame.number() ? slotsInUse : 0);
            sendingIn = frame.number();
        }
        return cell.linkModel.burstSinrDb(budget, direction, slotsInUse);
    }

    void handOver(Packet packet) {
        packetsHeld--;
        noteActivity();
        deliver(packet);
    }

    void discard(Packet packet, DropCause cause) {
        packetsHeld--;
        drop(packet, cause);
    }

    void noteActivity() {
        Optional<Duration> timer = cell.radio.inactivityTimer();
        if (timer.isPresent()) {
            idleFrom = cell.clock().now() + timer.get().toNanos();
        }
    }

    /** Idle mode needs no timer: it is enough to ask, when a packet comes, whether it would have begun. */
    private boolean isIdle() {
        return entry == null
                && packetsHeld == 0
                && !hasReservation()
                && cell.clock().now() >= idleFrom;
    }

    private Entry enter() {
        if (entry == null) {
            entry = new Entry(this, registered ? Exchange.RE_ENTRY : Exchange.ENTRY);
        }
        return entry;
    }

    private Bearer bearer(Direction direction, Priority priority) {
        int index = direction.ordinal() * CLASSES + priority.ordinal();
        Bearer bearer = bearers[index];
        if (bearer == null) {
            Scheduler.Rank rank = cell.scheduler.rankOf(priority);
            bearer = direction == Direction.UPLINK
                    ? new UplinkBearer(this, rank, priority)
                    : new DownlinkBearer(this, rank);
            bearers[index] = bearer;
        }
        return bearer;
    }

    private void closeBearers(DropCause cause) {
        forEachBearer(bearer -> bearer.close(cause));
        Arrays.fill(bearers, null);
    }

    private void forEachBearer(Consumer<Bearer> action) {
        for (Bearer bearer : bearers) {
            if (bearer != null) {
                action.accept(bearer);
            }
        }
    }
}
