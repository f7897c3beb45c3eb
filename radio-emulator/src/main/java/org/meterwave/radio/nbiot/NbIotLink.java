package org.meterwave.radio.nbiot;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.internal.threegpp.Attach;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Modem;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.random.RandomStream;

/** One device: its channel, its two bearers and its connection. */
final class NbIotLink extends Modem {
    final Bearer uplink;
    final Bearer downlink;
    final RandomStream random;

    private final NbIotCell cell;
    private final Coupling coupling;
    private Reception reception;
    private LinkBudget budget;
    private @Nullable Connection connection;

    NbIotLink(NbIotCell cell, Terminal terminal, Position position, Coupling coupling, RandomStream random) {
        super(cell, cell.procedures, terminal, position, random.nextInt(Integer.MAX_VALUE), random);
        this.cell = cell;
        this.coupling = coupling;
        this.random = random;
        this.uplink = new Bearer(cell.radio.queueLimitBytes());
        this.downlink = new Bearer(cell.radio.queueLimitBytes());
        this.reception = cell.linkModel.reception(coupling);
        this.budget = cell.linkModel.budget(coupling, reception);
    }

    @Override
    public LinkBudget budget() {
        return budget;
    }

    @Override
    protected void updateBudget() {
        Coupling degraded = coupling.plus(extraLossDb());
        reception = cell.linkModel.reception(degraded);
        budget = cell.linkModel.budget(degraded, reception);
    }

    @Override
    protected void enqueue(Packet packet) {
        packet.charge(DelayPart.QUEUEING, cell.clock().now());
        if (!bearer(packet.direction()).queue.offer(packet)) {
            drop(packet, DropCause.QUEUE_FULL);
        } else if (connection != null) {
            connection.wake();
        } else {
            rrc.packetQueued(packet);
        }
    }

    @Override
    protected void forEachQueue(Direction direction, Consumer<PacketQueue> action) {
        action.accept(bearer(direction).queue);
    }

    @Override
    protected void page(Paging call) {
        cell.pager.page(this, call.occasion());
    }

    @Override
    protected RandomAccess newAccess() {
        return new NbIotAccess(cell, this, connection != null);
    }

    @Override
    protected Optional<Attach> newAttach() {
        return Optional.of(new Attach(cell.clock(), cell.radio.cellSearch(), cell.radio.coreDelay(), this::signal));
    }

    @Override
    protected long broadcastTime(boolean afterSleep) {
        return Broadcast.readingTime(reception.anchorSinrDb(), afterSleep);
    }

    @Override
    protected boolean isBusy() {
        return waiting(uplink) > 0 || waiting(downlink) > 0;
    }

    @Override
    protected void release() {
        connection = null;
    }

    @Override
    protected void abandon(DropCause cause) {
        if (connection != null) {
            connection.stop();
            connection = null;
        }
        uplink.clear(packet -> drop(packet, cause));
        downlink.clear(packet -> drop(packet, cause));
    }

    Reception reception() {
        return reception;
    }

    /** The device will send what a grant allows. */
    void transmit(Grant grant) {
        UplinkGrid.Span span = grant.uplink().span();
        rrc.noteTransmission(
                Subframes.start(span.start()),
                Subframes.start(span.end()),
                reception.powerShare(Long.bitCount(span.mask())));
    }

    /** The bytes of a bearer that may be sent now. */
    int waiting(Bearer bearer) {
        return bearer.bytes(rrc.isRegistered());
    }

    /** Random access has succeeded. What set-up there is travels in front of the data. */
    void accessed(Level level, Adaptation adaptation, long preambleEnd) {
        rrc.setUpDone();
        int signallingBytes = 0;
        if (connection == null) {
            cell.counters.count(Event.CONNECTIONS);
            connection = new Connection(cell, this, level, adaptation);
            signallingBytes = cell.radio.setupOverheadBytes() + (rrc.isRegistered() ? 0 : Attach.REQUEST_BYTES);
        }
        connection.resume(level, preambleEnd, signallingBytes);
    }

    /** The block at the front of a bearer has been decoded. */
    void crossed(Direction direction) {
        Bearer bearer = bearer(direction);
        boolean wasSignalling = bearer.isSignalling();
        bearer.arrive(cell.clock().now(), packet -> {
            rrc.noteDelivery(direction);
            deliver(packet);
        });
        if (wasSignalling && !bearer.isSignalling()) {
            downlink.queue.chargeAll(DelayPart.SIGNALLING, cell.clock().now());
            rrc.signalled(direction);
        }
    }

    private void signal(Direction direction, int bytes) {
        Connection open = Objects.requireNonNull(connection);
        if (direction == Direction.UPLINK) {
            open.expect(bytes);
        } else {
            downlink.signal(bytes);
            open.wake();
        }
    }

    private Bearer bearer(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }
}
