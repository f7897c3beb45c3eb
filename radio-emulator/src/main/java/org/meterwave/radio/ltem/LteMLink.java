package org.meterwave.radio.ltem;

import java.util.List;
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
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.internal.threegpp.Attach;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.Modem;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.Layout;
import org.meterwave.radio.propagation.BlockErrors;
import org.meterwave.radio.random.RandomStream;

/** One device: its channel, its two queues and its connection. */
final class LteMLink extends Modem {
    private final LteMCell cell;
    private final Layout.Spot spot;
    private final PacketQueue uplink;
    private final PacketQueue downlink;
    private Reception reception;
    private LinkBudget budget;
    private @Nullable Connection connection;
    private @Nullable SetUp setUp;

    LteMLink(LteMCell cell, Terminal terminal, Layout.Spot spot, RandomStream random) {
        super(cell, cell.procedures, terminal, spot.position(), random.nextInt(Integer.MAX_VALUE), random);
        this.cell = cell;
        this.spot = spot;
        uplink = new PacketQueue(cell.radio.queueLimitBytes());
        downlink = new PacketQueue(cell.radio.queueLimitBytes());
        reception = cell.linkModel.reception(spot.couplingLossDb(), spot.interference());
        budget = cell.linkModel.budget(spot.couplingLossDb(), reception);
    }

    @Override
    public LinkBudget budget() {
        return budget;
    }

    @Override
    protected void updateBudget() {
        double lossDb = spot.couplingLossDb() + extraLossDb();
        reception = cell.linkModel.reception(lossDb, spot.interference());
        budget = cell.linkModel.budget(lossDb, reception);
    }

    @Override
    protected void enqueue(Packet packet) {
        packet.charge(DelayPart.QUEUEING, cell.clock().now());
        if (!queue(packet.direction()).offer(packet)) {
            drop(packet, DropCause.QUEUE_FULL);
        } else if (connection != null) {
            connection.wake();
        } else {
            rrc.packetQueued(packet);
        }
    }

    @Override
    protected void forEachQueue(Direction direction, Consumer<PacketQueue> action) {
        action.accept(queue(direction));
    }

    @Override
    protected void page(Paging call) {
        cell.pager.page(this, call.occasion());
    }

    @Override
    protected RandomAccess newAccess() {
        return new LteMAccess(cell, this);
    }

    @Override
    protected Optional<Attach> newAttach() {
        return Optional.of(new Attach(cell.clock(), cell.radio.cellSearch(), cell.radio.coreDelay(), this::signal));
    }

    @Override
    protected long broadcastTime(boolean afterSleep) {
        return LinkModel.broadcastTime(reception, afterSleep);
    }

    @Override
    protected boolean isBusy() {
        return connection != null && connection.isBusy();
    }

    @Override
    protected void release() {
        connection = null;
        setUp = null;
    }

    @Override
    protected void abandon(DropCause cause) {
        Consumer<Packet> lose = packet -> drop(packet, cause);
        if (connection != null) {
            connection.close(lose);
        }
        if (setUp != null) {
            setUp.stop();
        }
        release();
        uplink.drain(lose);
        downlink.drain(lose);
    }

    Reception reception() {
        return reception;
    }

    PacketQueue queue(Direction direction) {
        return direction == Direction.UPLINK ? uplink : downlink;
    }

    /** Draws whether something is decoded that has so much more SINR than it requires. */
    boolean decodes(double marginDb) {
        return !rrc.random.chance(BlockErrors.STEADY_CHANNEL.rate(marginDb));
    }

    /** Draws whether the device decodes all that a grant sends it. */
    boolean hears(Grant grant) {
        return decodes(reception.downlinkSinrDb() - grant.exchange().downlinkSinrDb());
    }

    /** The device will send what the grants of a burst call for. Its energy is booked as for one transmission. */
    void transmit(Level level, List<Grant> burst) {
        Format block = burst.get(0).exchange().uplink();
        transmit(
                level,
                burst.get(0).sent().start(),
                burst.stream().mapToInt(grant -> grant.exchange().sendingTime()).sum(),
                block == null ? 1 : block.blocks());
    }

    void transmit(Level level, long start, int subframes, int blocks) {
        rrc.noteTransmission(
                Subframes.start(start), Subframes.start(start + subframes), reception.powerShare(level.mode, blocks));
    }

    /** Random access has succeeded in a level, which the connection keeps. */
    void accessed(Level level) {
        cell.counters.count(Event.CONNECTIONS);
        connection = new Connection(cell, this, level);
        setUp = new SetUp(cell, rrc, connection);
        setUp.start();
    }

    /** A packet has crossed the air. */
    void arrived(Packet packet) {
        if (packet instanceof Signal) {
            packet.delivered();
        } else {
            rrc.noteDelivery(packet.direction());
            deliver(packet);
        }
    }

    private void signal(Direction direction, int bytes) {
        Objects.requireNonNull(connection)
                .signal(new Signal(direction, bytes, cell.clock().now(), () -> rrc.signalled(direction)));
    }
}
