package org.meterwave.radio.ltem;

import java.util.ArrayDeque;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.internal.mac.Reassembly;
import org.meterwave.radio.internal.threegpp.Subframes;

/** One direction of a connection: cuts what waits into blocks, keeps those to be repeated, and joins them again. */
final class Bearer {
    /** A transport block in a HARQ process. */
    static final class Block {
        final Format format;
        final Reassembly.Payload payload;
        int transmissions = 1;

        private Block(Format format, Reassembly.Payload payload) {
            this.format = format;
            this.payload = payload;
        }
    }

    final Direction direction;
    final PacketQueue signalling = new PacketQueue(Integer.MAX_VALUE);
    final Reassembly reassembly = new Reassembly();

    private final LteMLink link;
    private final int headerBytes;
    private final ArrayDeque<Block> repeats = new ArrayDeque<>(1);

    Bearer(LteMLink link, Direction direction, int headerBytes) {
        this.link = link;
        this.direction = direction;
        this.headerBytes = headerBytes;
    }

    boolean hasWork() {
        return hasRepeat() || !source().isEmpty();
    }

    boolean hasRepeat() {
        return !repeats.isEmpty();
    }

    /** The format of the next block. A repeat goes first, and keeps its own. */
    Format nextFormat(Level level) {
        return hasRepeat()
                ? repeats.element().format
                : level.next(direction, link.reception(), source().bytes(), headerBytes);
    }

    /** The next block, which has that format and is on the air for a span. */
    Block load(Format format, Span span) {
        if (hasRepeat()) {
            repeats.element().transmissions++;
            return repeats.remove();
        }
        PacketQueue source = source();
        Block block = new Block(format, reassembly.open(source));
        for (int room = format.bytes() - headerBytes; room > 0 && !source.isEmpty(); ) {
            source.head().chargeTransmission(Subframes.start(span.start()), Subframes.start(span.end()));
            room -= source.take(Math.min(room, source.headBytes()), block.payload.packets()::add);
        }
        return block;
    }

    void repeat(Block block) {
        repeats.add(block);
    }

    /** Packets wait until the connection is set up. */
    private PacketQueue source() {
        return link.rrc.isConnected() ? link.queue(direction) : signalling;
    }
}
