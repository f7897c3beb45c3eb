package org.meterwave.radio.network;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Inet4Address;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.function.Consumer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.tcp.Segment;

/**
 * Writes segments and datagrams as raw IPv4 packets in big-endian pcapng (draft-ietf-opsawg-pcapng), timed in
 * nanoseconds.
 */
final class PcapngWriter {
    private static final int SECTION_HEADER = 0x0A0D0D0A;
    private static final int INTERFACE_DESCRIPTION = 1;
    private static final int ENHANCED_PACKET = 6;
    private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
    private static final short LINKTYPE_RAW = 101;
    private static final short IF_TSRESOL = 9;
    private static final int IP_HEADER_BYTES = 20;
    private static final short DONT_FRAGMENT = 0x4000;
    private static final byte TIME_TO_LIVE = 64;
    private static final byte PROTOCOL_TCP = 6;
    private static final byte PROTOCOL_UDP = 17;

    private final OutputStream out;
    private final long startNanos;
    private final ByteBuffer block = ByteBuffer.allocate((1 << 16) + 64);

    PcapngWriter(OutputStream out, Instant start) {
        this.out = out;
        startNanos = start.getEpochSecond() * VirtualClock.SECOND + start.getNano();
        begin(SECTION_HEADER)
                .putInt(BYTE_ORDER_MAGIC)
                .putShort((short) 1)
                .putShort((short) 0)
                .putLong(-1);
        end();
        begin(INTERFACE_DESCRIPTION).putShort(LINKTYPE_RAW).putShort((short) 0).putInt(0);
        block.putShort(IF_TSRESOL).putShort((short) 1).putInt(9 << 24).putInt(0);
        end();
    }

    void write(long time, Inet4Address from, Inet4Address to, Segment segment) {
        write(time, from, to, PROTOCOL_TCP, segment.sizeBytes(), segment::encode);
    }

    void write(long time, Inet4Address from, Inet4Address to, UdpPacket datagram) {
        write(time, from, to, PROTOCOL_UDP, datagram.sizeBytes(), datagram::encode);
    }

    private void write(
            long time, Inet4Address from, Inet4Address to, byte protocol, int size, Consumer<ByteBuffer> content) {
        begin(ENHANCED_PACKET).putInt(0).putLong(startNanos + time).putInt(size).putInt(size);
        int ip = block.position();
        block.putShort((short) 0x4500)
                .putShort((short) size)
                .putShort((short) 0)
                .putShort(DONT_FRAGMENT);
        block.put(TIME_TO_LIVE)
                .put(protocol)
                .putShort((short) 0)
                .put(from.getAddress())
                .put(to.getAddress());
        int transport = block.position();
        content.accept(block);
        pad();
        block.putShort(ip + 10, checksum(ip, transport, 0));
        // The addresses that end the IP header are also the start of the pseudo-header.
        short sum = checksum(transport - 8, block.position(), protocol + size - IP_HEADER_BYTES);
        if (protocol == PROTOCOL_TCP) {
            block.putShort(transport + 16, sum);
        } else {
            block.putShort(transport + 6, sum == 0 ? -1 : sum); // In UDP, zero means that there is none.
        }
        end();
    }

    /** RFC 1071. */
    private short checksum(int from, int to, int initial) {
        long sum = initial;
        for (int i = from; i < to; i += 2) {
            sum += block.getChar(i);
        }
        while (sum > 0xFFFF) {
            sum = (sum & 0xFFFF) + (sum >>> 16);
        }
        return (short) ~sum;
    }

    private ByteBuffer begin(int type) {
        return block.clear().putInt(type).putInt(0);
    }

    private void pad() {
        while (block.position() % 4 != 0) {
            block.put((byte) 0);
        }
    }

    private void end() {
        int length = block.position() + 4;
        block.putInt(length).putInt(4, length);
        try {
            out.write(block.array(), 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the trace: " + e.getMessage(), e);
        }
    }
}
