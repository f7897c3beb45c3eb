package org.meterwave.radio.cell;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A link layer's bounded buffer for one direction. Packets leave it in order, in pieces of any size. They are its links
 * too, so a packet waits in one queue at a time.
 *
 * <p>Internal: not part of the library's API.
 */
public final class PacketQueue implements Iterable<Packet> {
    private final int limitBytes;
    private @Nullable Packet first;
    private @Nullable Packet last;
    private int waitingBytes;
    private int takenFromHeadBytes;

    /** A queue that holds up to so many bytes, or one packet of any size. */
    public PacketQueue(int limitBytes) {
        this.limitBytes = limitBytes;
    }

    /** Adds a packet, unless there is no room. */
    public boolean offer(Packet packet) {
        if (!isEmpty() && waitingBytes + packet.sizeBytes() > limitBytes) {
            return false;
        }
        if (last == null) {
            first = packet;
        } else {
            last.behind = packet;
        }
        last = packet;
        waitingBytes += packet.sizeBytes();
        return true;
    }

    /** Whether nothing waits. */
    public boolean isEmpty() {
        return first == null;
    }

    /** How many bytes are not yet taken. */
    public int bytes() {
        return waitingBytes;
    }

    /** The oldest packet; the queue must not be empty. */
    public Packet head() {
        return present(first);
    }

    /** How many bytes of the oldest packet are not yet taken. */
    public int headBytes() {
        return head().sizeBytes() - takenFromHeadBytes;
    }

    /** Whether a part of the oldest packet has been taken. */
    public boolean isMidPacket() {
        return takenFromHeadBytes > 0;
    }

    /** Takes up to so many bytes, hands over each packet whose last byte is among them, and returns the count. */
    public int take(int maxBytes, Consumer<Packet> completed) {
        int taken = 0;
        while (taken < maxBytes && !isEmpty()) {
            int rest = headBytes();
            int piece = Math.min(rest, maxBytes - taken);
            taken += piece;
            waitingBytes -= piece;
            takenFromHeadBytes += piece;
            if (piece == rest) {
                takenFromHeadBytes = 0;
                completed.accept(removeHead());
            }
        }
        return taken;
    }

    /** Empties the queue, handing over each packet. */
    public void drain(Consumer<Packet> each) {
        take(Integer.MAX_VALUE, each);
    }

    /** The waiting packets, oldest first; not for removing them. */
    @Override
    public Iterator<Packet> iterator() {
        return new Iterator<>() {
            private @Nullable Packet next = first;

            @Override
            public boolean hasNext() {
                return next != null;
            }

            @Override
            public Packet next() {
                Packet packet = present(next);
                next = packet.behind;
                return packet;
            }
        };
    }

    /** Charges every waiting packet; call it when what they are waiting for changes. */
    public void chargeAll(DelayPart part, long until) {
        for (Packet packet = first; packet != null; packet = packet.behind) {
            packet.charge(part, until);
        }
    }

    private static Packet present(@Nullable Packet packet) {
        if (packet == null) {
            throw new NoSuchElementException("no packet waits");
        }
        return packet;
    }

    private Packet removeHead() {
        Packet packet = head();
        first = packet.behind;
        last = first == null ? null : last;
        packet.behind = null;
        return packet;
    }
}
