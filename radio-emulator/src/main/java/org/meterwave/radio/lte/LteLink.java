package org.meterwave.radio.lte;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
import org.meterwave.radio.lte.phy.RrcMessage;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/** One device: its channel, its bearers and its signalling. */
final class LteLink extends Modem {
    /** The master block is sent in 40 ms, and SIB1 in 80 (TS 36.331 clause 5.2.1.2); synchronising takes a frame. */
    private static final long BROADCAST_TIME = Subframes.start(10 + 40 + 80);

    final Mac mac;
    final RandomStream errors;

    /** Made as they are needed, and let go when the device falls idle. */
    private final List<Bearer> bearers = new ArrayList<>(0);

    private final Layout.Spot spot;
    private Reception reception;
    private @Nullable SetUp setUp;
    private @Nullable ControlMessage attachMessage;
    private long lastUplinkBlock = -1;
    private long lastDownlinkBlock = -1;

    LteLink(LteCell cell, Mac mac, Terminal terminal, Layout.Spot spot, Seed seed) {
        super(
                cell,
                mac.procedures,
                terminal,
                spot.position(),
                seed.stream("identity").nextInt(Integer.MAX_VALUE),
                seed.stream("access"));
        this.mac = mac;
        this.spot = spot;
        errors = seed.stream("block errors");
        reception = mac.linkModel.reception(spot.couplingLossDb(), spot.interference());
    }

    @Override
    public LinkBudget budget() {
        return reception.budget();
    }

    @Override
    protected void updateBudget() {
        reception = mac.linkModel.reception(spot.couplingLossDb() + extraLossDb(), spot.interference());
    }

    @Override
    protected void enqueue(Packet packet) {
        Bearer bearer = bearerFor(packet);
        if (!bearer.queue.offer(packet)) {
            drop(packet, DropCause.QUEUE_FULL);
        } else if (rrc.isConnected()) {
            bearer.askForGrant(false);
        } else {
            rrc.packetQueued(packet);
        }
    }

    @Override
    protected void forEachQueue(Direction direction, Consumer<PacketQueue> action) {
        for (Bearer bearer : bearers) {
            if (bearer.channel.direction == direction) {
                action.accept(bearer.queue);
            }
        }
    }

    @Override
    protected void page(Paging call) {
        mac.pager.page(rrc, call);
    }

    @Override
    protected RandomAccess newAccess() {
        return new LteAccess(this);
    }

    @Override
    protected Optional<Attach> newAttach() {
        return mac.radio.cellSearch().map(search -> new Attach(mac.clock, search, mac.radio.coreDelay(), this::signal));
    }

    @Override
    protected long broadcastTime(boolean afterSleep) {
        return afterSleep ? BROADCAST_TIME : 0;
    }

    @Override
    protected boolean isBusy() {
        return bearers.stream().anyMatch(Bearer::isBusy);
    }

    @Override
    protected void release() {
        bearers.clear();
        if (mac.radio.signalling() == Signalling.FULL) {
            new ControlMessage(this, Direction.DOWNLINK, RrcMessage.RELEASE, () -> {}, () -> {}).joinQueue();
        }
    }

    @Override
    protected void abandon(DropCause cause) {
        endSetUp();
        bearers.forEach(bearer -> bearer.dropAll(cause));
        bearers.clear();
    }

    /** Msg4 has arrived. */
    void accessed() {
        if (mac.radio.signalling() == Signalling.LIGHT) {
            connect();
        } else {
            setUp = new SetUp(this);
            setUp.start();
        }
    }

    /** Signalling is complete, or there is none. */
    void connect() {
        endSetUp();
        rrc.setUpDone();
        mac.counters.count(Event.CONNECTIONS);
        if (rrc.isRegistered()) {
            // With light signalling, Msg3 has told of the uplink backlog.
            startData(mac.radio.signalling() == Signalling.LIGHT);
        } else {
            signal(Direction.UPLINK, Attach.REQUEST_BYTES);
        }
    }

    /** The device sends on so many resource blocks, for so many subframes from one. */
    void transmit(long subframe, int subframes, int blocks) {
        rrc.noteTransmission(
                Subframes.start(subframe), Subframes.start(subframe + subframes), reception.powerShare(blocks));
    }

    /** A grant or a signalling message did not come. */
    void starved() {
        endSetUp();
        bearers.forEach(Bearer::suspend);
        rrc.connectionLost();
    }

    Reception reception() {
        return reception;
    }

    /** When the oldest packet that waits in either direction was sent, or now if none does. */
    long waitingSince() {
        long since = mac.clock.now();
        for (Bearer bearer : bearers) {
            since = Math.min(since, bearer.waitingSince());
        }
        return since;
    }

    void handOver(Packet packet) {
        mac.counters.add(
                packet.direction() == Direction.UPLINK ? Event.UPLINK_BYTES : Event.DOWNLINK_BYTES, packet.sizeBytes());
        rrc.noteDelivery(packet.direction());
        deliver(packet);
    }

    /** A device sends one transport block in a subframe, and receives one. */
    boolean hasBlockIn(Direction direction, long subframe) {
        return subframe == (direction == Direction.UPLINK ? lastUplinkBlock : lastDownlinkBlock);
    }

    void noteBlockIn(Direction direction, long subframe) {
        if (direction == Direction.UPLINK) {
            lastUplinkBlock = subframe;
        } else {
            lastDownlinkBlock = subframe;
        }
    }

    /** When the base station can act on the first scheduling request from a time on. */
    long requestHeardAt(long time) {
        long period = mac.radio.grants().requestPeriod().toMillis();
        return Subframes.start(Subframes.next(Subframes.from(time), period, rrc.identity) + Fdd.TURNAROUND);
    }

    /** When it knows of new uplink data: by that request, or by the buffer report in a block already granted. */
    long backlogKnownAt() {
        long now = mac.clock.now();
        long requested = requestHeardAt(now);
        return Subframes.start(lastUplinkBlock) >= now
                ? Math.min(requested, Subframes.start(lastUplinkBlock + Fdd.TURNAROUND))
                : requested;
    }

    private void startData(boolean backlogKnown) {
        bearers.forEach(bearer -> bearer.askForGrant(backlogKnown));
        rrc.noteActivity();
    }

    /** Carries a message of the attach. */
    private void signal(Direction direction, int bytes) {
        Runnable received = () -> {
            rrc.signalled(direction);
            if (rrc.isRegistered()) {
                startData(false);
            }
        };
        attachMessage =
                new ControlMessage(this, direction, bytes, true, received, () -> rrc.fail(DropCause.SIGNALLING_FAILED));
        attachMessage.sendAt(mac.clock.now() + mac.radio.signallingDelay().toNanos());
    }

    private void endSetUp() {
        if (attachMessage != null) {
            attachMessage.cancel();
            attachMessage = null;
        }
        if (setUp != null) {
            setUp.cancel();
            setUp = null;
        }
    }

    private Bearer bearerFor(Packet packet) {
        SharedChannel channel = mac.channel(packet.direction());
        int tier =
                mac.radio.scheduler() == Scheduler.PRIORITY ? packet.priority().ordinal() : 0;
        for (Bearer bearer : bearers) {
            if (bearer.carries(channel, tier)) {
                return bearer;
            }
        }
        Bearer bearer = new Bearer(this, channel, tier);
        bearers.add(bearer);
        return bearer;
    }
}
