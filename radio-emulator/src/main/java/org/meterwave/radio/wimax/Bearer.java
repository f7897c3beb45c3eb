package org.meterwave.radio.wimax;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.internal.mac.Reassembly;

/**
 * One class of a station's packets in one direction, which IEEE 802.16 calls a connection. It cuts them into bursts,
 * and hands them over in order.
 */
abstract class Bearer implements Claim {
    /** The generic MAC header and the CRC, on every packet or fragment. */
    static final int PDU_OVERHEAD_BYTES = 6 + 4;

    /** A grant of fewer slots might not hold a header and a byte. */
    static final int MIN_SLOTS = 2;

    private static final int COMPRESSION_SAVING_BYTES = 28 - 6;

    final WimaxLink link;
    final Direction direction;
    final PacketQueue queue;

    private final Scheduler.Rank rank;
    private final Reassembly inFlight = new Reassembly();
    private boolean closed;

    Bearer(WimaxLink link, Direction direction, Scheduler.Rank rank) {
        this.link = link;
        this.direction = direction;
        this.rank = rank;
        queue = new PacketQueue(link.cell.radio.queueLimitBytes());
    }

    /** What a whole packet takes on the air. */
    static int pduBytes(WimaxRadio radio, int packetBytes) {
        return PDU_OVERHEAD_BYTES + packetBytes - savingBytes(radio, packetBytes);
    }

    /** Packets wait, and the station is in normal operation: set about getting them sent. */
    abstract void seekRoom();

    final boolean isClosed() {
        return closed;
    }

    /** Drops all that it holds. Whatever still refers to it finds it closed. */
    void close(DropCause cause) {
        closed = true;
        inFlight.drain(packet -> link.discard(packet, cause));
        queue.drain(packet -> link.discard(packet, cause));
    }

    final void submit() {
        link.cell.submit(rank, direction, this);
    }

    /** What the packets that were ready by a time take on the air, counting no further than a limit. */
    final int backlogBytes(long queuedBefore, int limit) {
        int bytes = 0;
        for (Packet packet : queue) {
            boolean begun = bytes == 0 && queue.isMidPacket();
            if (bytes >= limit || (!begun && packet.chargedUntil() > queuedBefore)) {
                break;
            }
            bytes += begun ? PDU_OVERHEAD_BYTES + queue.headBytes() : pduBytes(link.cell.radio, packet.sizeBytes());
        }
        return bytes;
    }

    /** Sends up to so many bytes from the head of the queue in the frame being built. */
    final void send(Frame frame, LinkModel.Format format, int bytes, boolean listed) {
        Reassembly.Payload payload = inFlight.open(queue);
        int left = Math.min(bytes, format.bytes());
        while (left > PDU_OVERHEAD_BYTES && !queue.isEmpty()) {
            Packet head = queue.head();
            int saving = queue.isMidPacket() ? 0 : savingBytes(link.cell.radio, head.sizeBytes());
            int taken =
                    queue.take(Math.min(queue.headBytes(), left - PDU_OVERHEAD_BYTES + saving), payload.packets()::add);
            left -= PDU_OVERHEAD_BYTES + taken - saving;
        }
        link.cell.counters.count(Event.BURSTS);
        new Burst(this, format, payload).transmit(frame, listed, queue.isMidPacket() ? queue.head() : null);
    }

    /** Hands over, or gives up, the packets of the bursts that no longer wait for an earlier one. */
    final void release(long time) {
        inFlight.release(time, link::handOver, packet -> link.discard(packet, DropCause.RETRIES_EXHAUSTED));
    }

    private static int savingBytes(WimaxRadio radio, int packetBytes) {
        return radio.headerCompression() ? Math.min(COMPRESSION_SAVING_BYTES, packetBytes - 1) : 0;
    }
}
