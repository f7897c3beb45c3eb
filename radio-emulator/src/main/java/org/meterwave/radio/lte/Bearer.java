package org.meterwave.radio.lte;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.internal.mac.Reassembly;
import org.meterwave.radio.internal.threegpp.Subframes;

/** One direction of a data radio bearer: RLC's queue, its segmentation into blocks, and delivery in order. */
final class Bearer extends Sender {
    /** The RLC header and the MAC subheader. */
    private static final int HEADER_BYTES = 3;

    final PacketQueue queue;

    private final int tier;
    private final Reassembly inFlight = new Reassembly();
    private final Timer request;
    private final FairShare share = new FairShare();

    Bearer(LteLink link, SharedChannel channel, int tier) {
        super(link, channel);
        this.tier = tier;
        queue = new PacketQueue(link.mac.radio.queueLimitBytes());
        request = link.mac.clock.timer(this::joinQueue);
    }

    boolean carries(SharedChannel on, int inTier) {
        return channel.direction == on.direction && tier == inTier;
    }

    /** When its oldest waiting packet was sent, or now if none waits. */
    long waitingSince() {
        return queue.isEmpty() ? link.mac.clock.now() : queue.head().sentAt();
    }

    boolean isBusy() {
        return !queue.isEmpty() || !inFlight.isEmpty();
    }

    /** Makes its backlog known to the scheduler: at once, or by the device's next chance to report it. */
    void askForGrant(boolean alreadyKnown) {
        if (queue.isEmpty() || isQueued() || request.isSet()) {
            return;
        }
        if (channel.direction == Direction.DOWNLINK
                && inFlight.isEmpty()
                && link.rrc.listensFrom() > link.mac.clock.now()) {
            request.setAt(link.rrc.listensFrom());
        } else if (alreadyKnown || channel.direction == Direction.DOWNLINK) {
            joinQueue();
        } else {
            request.setAt(link.backlogKnownAt());
        }
    }

    /** The connection is lost. A packet that was partly sent starts again on the next one. */
    void suspend() {
        leaveQueue();
        request.cancel();
        List<Packet> waiting = new ArrayList<>();
        queue.drain(waiting::add);
        waiting.forEach(packet -> {
            if (!queue.offer(packet)) {
                link.discard(packet, DropCause.QUEUE_FULL);
            }
        });
    }

    void dropAll(DropCause cause) {
        leaveQueue();
        request.cancel();
        inFlight.drain(packet -> link.discard(packet, cause));
        queue.drain(packet -> link.discard(packet, cause));
    }

    @Override
    int backlogBytes() {
        discardStale();
        return queue.isEmpty() ? 0 : queue.bytes() + HEADER_BYTES;
    }

    @Override
    int headerBytes() {
        return HEADER_BYTES;
    }

    @Override
    Block load(Format format, long subframe) {
        Reassembly.Payload payload = inFlight.open(queue);
        Consumer<Packet> complete = packet -> {
            chargeAir(packet, subframe, Fdd.TURNAROUND);
            payload.packets().add(packet);
        };
        int room = format.bytes() - HEADER_BYTES;
        while (room > 0 && !queue.isEmpty()) {
            room -= queue.take(Math.min(room, queue.headBytes()), complete);
            discardStale();
        }
        if (queue.isMidPacket()) {
            chargeAir(queue.head(), subframe, 1);
        }
        if (link.mac.radio.scheduler() == Scheduler.PROPORTIONAL_FAIR) {
            share.add(format.bytes(), subframe);
        }
        return new DataBlock(format, payload);
    }

    @Override
    Turn turn(long order) {
        double metric = switch (link.mac.radio.scheduler()) {
            case ROUND_ROBIN, PRIORITY -> 0;
            case PROPORTIONAL_FAIR -> share.metric(channel.direction, link);
            case OLDEST_FIRST -> (double) waitingSince();
        };
        return new Turn(this, tier, metric, order);
    }

    @Override
    void starved() {
        if (channel.direction == Direction.UPLINK) {
            link.starved();
        }
    }

    private static void chargeAir(Packet packet, long subframe, int subframes) {
        packet.chargeTransmission(Subframes.start(subframe), Subframes.start(subframe + subframes));
    }

    private void discardStale() {
        Optional<Duration> discardTimer = link.mac.radio.discardTimer();
        if (discardTimer.isEmpty()) {
            return;
        }
        long time = link.mac.clock.now() - discardTimer.get().toNanos();
        while (!queue.isEmpty() && !queue.isMidPacket() && queue.head().sentAt() < time) {
            queue.take(queue.headBytes(), packet -> {
                packet.charge(DelayPart.QUEUEING, link.mac.clock.now());
                link.discard(packet, DropCause.EXPIRED);
            });
            link.rrc.noteActivity();
        }
    }

    private final class DataBlock extends Block {
        private final Reassembly.Payload payload;

        DataBlock(Format format, Reassembly.Payload payload) {
            super(
                    Bearer.this.link,
                    Bearer.this.channel,
                    format,
                    Bearer.this.link.mac.radio.retransmission().rlcRetries());
            this.payload = payload;
        }

        @Override
        boolean isWanted() {
            return !payload.isAbandoned();
        }

        @Override
        void settle(boolean decoded, long knownAt) {
            payload.settle(decoded);
            inFlight.release(knownAt, link::handOver, packet -> link.discard(packet, DropCause.RETRIES_EXHAUSTED));
            link.rrc.noteActivity();
        }
    }
}
