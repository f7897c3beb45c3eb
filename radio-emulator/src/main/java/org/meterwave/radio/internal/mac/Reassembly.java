package org.meterwave.radio.internal.mac;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;

/**
 * The receiving end of a link layer that cuts packets into blocks, which may be settled out of order. It hands packets
 * on in order, and loses a packet with any block that held a part of it.
 */
public final class Reassembly {
    private final ArrayDeque<Payload> inFlight = new ArrayDeque<>(1);
    private boolean partLost;

    /** With nothing in flight. */
    public Reassembly() {}

    /** What one block carries. */
    public static final class Payload {
        private final List<Packet> packets = new ArrayList<>(1);
        private final boolean continuesPacket;
        private boolean settled;
        private boolean lost;
        private boolean abandoned;

        private Payload(boolean continuesPacket) {
            this.continuesPacket = continuesPacket;
        }

        /** The packets whose last byte it holds. The sender adds them. */
        public List<Packet> packets() {
            return packets;
        }

        /** The block is decoded, or given up. */
        public void settle(boolean decoded) {
            settled = true;
            lost = !decoded;
        }

        /** Whether its packets have been {@linkplain Reassembly#drain drained}, so that it no longer matters. */
        public boolean isAbandoned() {
            return abandoned;
        }
    }

    /** Opens the next block's payload, before anything is taken for it from the sender's queue. */
    public Payload open(PacketQueue queue) {
        Payload payload = new Payload(queue.isMidPacket());
        inFlight.add(payload);
        return payload;
    }

    /** Whether no block is in flight. */
    public boolean isEmpty() {
        return inFlight.isEmpty();
    }

    /** Ends the packets of the settled blocks that have no unsettled one before them. Their wait counts as HARQ. */
    public void release(long time, Consumer<Packet> arrived, Consumer<Packet> lost) {
        while (!inFlight.isEmpty() && inFlight.element().settled) {
            Payload payload = inFlight.remove();
            partLost = payload.lost || (partLost && payload.continuesPacket);
            for (Packet packet : payload.packets) {
                packet.charge(DelayPart.HARQ, time);
                (partLost ? lost : arrived).accept(packet);
                partLost = payload.lost;
            }
        }
    }

    /** Abandons every block in flight, and hands over its packets. */
    public void drain(Consumer<Packet> each) {
        for (Payload payload : inFlight) {
            payload.abandoned = true;
            payload.packets.forEach(each);
        }
        inFlight.clear();
    }
}
