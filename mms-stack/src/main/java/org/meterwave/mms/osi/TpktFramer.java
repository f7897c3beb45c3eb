package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/** Cuts a byte stream into the TPDUs of RFC 1006. It holds a buffer only while a packet is incomplete. */
final class TpktFramer {
    static final int HEADER_BYTES = 4;
    static final int VERSION = 3;
    private static final int MIN_PACKET_BYTES = 7;
    private static final int TLS_ALERT = 0x15;
    private static final int TLS_HANDSHAKE = 0x16;

    private final int maxPacketBytes;
    private @Nullable ByteBuf partial;

    TpktFramer(int maxTsduBytes) {
        this.maxPacketBytes = MIN_PACKET_BYTES + maxTsduBytes;
    }

    /** Reads up to the end of a packet and gives its TPDU, for the caller to release; or null if input ends first. */
    @Nullable
    ByteBuf next(ByteBuf input, ByteBufAllocator allocator) {
        if (partial == null) {
            int length = packetLength(input);
            if (input.readableBytes() >= length) {
                return input.skipBytes(HEADER_BYTES).readRetainedSlice(length - HEADER_BYTES);
            }
            partial = allocator.heapBuffer(input.readableBytes());
        }
        ByteBuf packet = partial;
        for (int missing = missing(packet); missing > 0; missing = missing(packet)) {
            if (!input.isReadable()) {
                return null;
            }
            packet.writeBytes(input, Math.min(missing, input.readableBytes()));
        }
        partial = null;
        return packet.skipBytes(HEADER_BYTES);
    }

    void release() {
        ReferenceCountUtil.release(partial);
        partial = null;
    }

    private int missing(ByteBuf packet) {
        return packetLength(packet) - packet.readableBytes();
    }

    /** The length of the packet that starts here, or that of a header if even the header is incomplete. */
    private int packetLength(ByteBuf bytes) {
        int version = bytes.isReadable() ? bytes.getUnsignedByte(bytes.readerIndex()) : VERSION;
        if (version != VERSION) {
            throw PeerFaults.violation(
                    version == TLS_HANDSHAKE || version == TLS_ALERT
                            ? "TLS, but this end is not set up for it"
                            : "something other than TPKT, which starts with 03, not %02X".formatted(version));
        }
        if (bytes.readableBytes() < HEADER_BYTES) {
            return HEADER_BYTES;
        }
        int length = bytes.getUnsignedShort(bytes.readerIndex() + 2);
        if (length < MIN_PACKET_BYTES || length > maxPacketBytes) {
            throw PeerFaults.violation("a TPKT of " + length + " bytes, outside 7 to " + maxPacketBytes);
        }
        return length;
    }
}
