package org.meterwave.radio.nbiot;

import java.util.function.Consumer;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.internal.threegpp.Subframes;

/** What waits to cross in one direction: signalling first, then packets. */
final class Bearer {
    final PacketQueue queue;

    private int signallingBytes;
    private int blockBytes;

    /** Of those, what the second HARQ process has brought while the first was lost. */
    private int aheadBytes;

    private int failures;
    private long firstStart;
    private long firstEnd;

    Bearer(int limitBytes) {
        queue = new PacketQueue(limitBytes);
    }

    void signal(int bytes) {
        signallingBytes += bytes;
    }

    boolean isSignalling() {
        return signallingBytes > 0;
    }

    /** What the next block may carry: a repeat takes nothing new, and packets wait until the device is registered. */
    int bytes(boolean registered) {
        return failures > 0 ? blockBytes - aheadBytes : signallingBytes + (registered ? queue.bytes() : 0);
    }

    /** How often the block at the front has been lost. */
    int failures() {
        return failures;
    }

    /** Notes a transmission of the block at the front, and its subframes. */
    void transmit(int bytes, long start, long end) {
        blockBytes = bytes + aheadBytes;
        if (failures == 0) {
            firstStart = Subframes.start(start);
            firstEnd = Subframes.start(end);
        }
    }

    /** Of a pair of blocks, only the first has been decoded. The second goes out anew. */
    void keepFirstHalf() {
        blockBytes = (blockBytes - aheadBytes + 1) / 2 + aheadBytes;
    }

    /** Of a pair, only the second has. It waits for the first to be repeated. */
    void keepSecondHalf() {
        aheadBytes += (blockBytes - aheadBytes) / 2;
    }

    void lose() {
        failures++;
    }

    /** The block has arrived: charges the packets that had a part in it, and hands over those that it completes. */
    void arrive(long now, Consumer<Packet> completed) {
        int signalling = Math.min(blockBytes, signallingBytes);
        signallingBytes -= signalling;
        aheadBytes = 0;
        failures = 0;
        for (int left = blockBytes - signalling; left > 0; ) {
            Packet packet = queue.head();
            packet.chargeTransmission(firstStart, firstEnd);
            packet.charge(DelayPart.HARQ, now);
            left -= queue.take(Math.min(left, queue.headBytes()), completed);
        }
    }

    void clear(Consumer<Packet> each) {
        signallingBytes = 0;
        aheadBytes = 0;
        failures = 0;
        queue.drain(each);
    }
}
