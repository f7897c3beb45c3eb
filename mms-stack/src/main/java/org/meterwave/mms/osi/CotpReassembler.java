package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/** Joins DT TPDUs into the TSDU that they carry. It holds a buffer only while a TSDU is incomplete. */
final class CotpReassembler {
    static final int DT = 0xF0;
    static final int DT_HEADER_BYTES = 3;
    static final int END_OF_TSDU = 0x80;

    private final int maxTsduBytes;
    private @Nullable ByteBuf partial;

    CotpReassembler(int maxTsduBytes) {
        this.maxTsduBytes = maxTsduBytes;
    }

    /** The code of a TPDU, without its credit bits. */
    static int codeOf(ByteBuf tpdu) {
        return tpdu.getByte(tpdu.readerIndex() + 1) & 0xF0;
    }

    /** Takes a DT, and gives the TSDU that it ends, for the caller to release; or null. An empty one is dropped. */
    @Nullable
    ByteBuf add(ByteBuf dt, ByteBufAllocator allocator) {
        int header = dt.readUnsignedMedium();
        if (header >> 16 != DT_HEADER_BYTES - 1) {
            throw PeerFaults.violation("a COTP DT that is not of class 0");
        }
        boolean last = (header & END_OF_TSDU) != 0;
        if (partial == null) {
            if (!dt.isReadable()) {
                return null;
            }
            if (last) {
                return dt.retain();
            }
            partial = allocator.heapBuffer(dt.readableBytes());
        }
        ByteBuf tsdu = partial;
        if (tsdu.readableBytes() + dt.readableBytes() > maxTsduBytes) {
            throw PeerFaults.violation("a message of more than " + maxTsduBytes + " bytes");
        }
        tsdu.writeBytes(dt);
        if (!last) {
            return null;
        }
        partial = null;
        return tsdu;
    }

    boolean isEmpty() {
        return partial == null;
    }

    void release() {
        ReferenceCountUtil.release(partial);
        partial = null;
    }
}
