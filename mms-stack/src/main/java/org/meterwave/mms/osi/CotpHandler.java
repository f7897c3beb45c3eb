package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.Data;

/**
 * ISO 8073 class 0: connects, agrees on a TPDU size, and cuts messages to it. The layers above see the channel become
 * active only when the transport connection stands.
 */
final class CotpHandler extends Layer {
    private static final int CR = 0xE0;
    private static final int CC = 0xD0;
    private static final int DR = 0x80;
    private static final int TPDU_SIZE = 0xC0;
    private static final int CALLING_SELECTOR = 0xC1;
    private static final int CALLED_SELECTOR = 0xC2;
    private static final int FIXED_PART_BYTES = 7;
    private static final int LOCAL_REFERENCE = 1;
    private static final int ADDRESS_UNKNOWN = 3;

    /** Sizes travel as powers of two. Class 0 stops at 2048, but peers over TCP agree on 8192. */
    private static final int MIN_SIZE_CODE = 7;

    private static final int MAX_SIZE_CODE = 13;

    /** A CR or a CC. Its size code is zero if it names no size. */
    private record Connect(int reference, int sizeCode, Data.OctetString calling, Data.OctetString called) {}

    private final OsiStack stack;
    private final CotpReassembler reassembler;

    /** What one DT may carry; zero until connected. */
    private int segmentBytes;

    CotpHandler(OsiStack stack) {
        this.stack = stack;
        this.reassembler = new CotpReassembler(stack.maxTsduBytes);
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
        if (stack.initiates) {
            Data.OctetString calling = stack.calling.transportSelector();
            write(ctx, CR, 0, new Connect(LOCAL_REFERENCE, MAX_SIZE_CODE, calling, stack.called.transportSelector()));
        }
    }

    @Override
    boolean receive(ChannelHandlerContext ctx, ByteBuf tpdu) {
        int code = CotpReassembler.codeOf(tpdu);
        boolean connected = segmentBytes > 0;
        if (connected && code == CotpReassembler.DT) {
            ByteBuf tsdu = reassembler.add(tpdu, ctx.alloc());
            if (tsdu != null) {
                ctx.fireChannelRead(tsdu);
            }
        } else if (!connected && code == (stack.initiates ? CC : CR)) {
            connect(ctx, read(tpdu));
        } else if (code == DR) {
            throw connected
                    ? new MmsException(MmsException.Kind.CONNECTION_LOST, "the peer disconnected")
                    : PeerFaults.refusal("the peer declined the transport connection; check the transport selector");
        } else {
            throw PeerFaults.violation("an unexpected COTP TPDU, of code %02X".formatted(code));
        }
        return false;
    }

    private void connect(ChannelHandlerContext ctx, Connect peer) {
        int sizeCode = Math.min(peer.sizeCode, MAX_SIZE_CODE);
        if (!stack.initiates) {
            if (!selects(peer.called, stack.called.transportSelector())) {
                ctx.writeAndFlush(fixedPart(ctx, DR, peer.reference, 0, ADDRESS_UNKNOWN), ctx.voidPromise());
                throw PeerFaults.refusal("unknown transport selector " + peer.called);
            }
            write(ctx, CC, peer.reference, new Connect(LOCAL_REFERENCE, sizeCode, peer.calling, peer.called));
        }
        // With no size named, RFC 1006 allows 65531 bytes; less is always right.
        segmentBytes = (1 << (sizeCode == 0 ? MAX_SIZE_CODE : sizeCode)) - CotpReassembler.DT_HEADER_BYTES;
        ctx.fireChannelActive();
    }

    @Override
    void send(ChannelHandlerContext ctx, ByteBuf tsdu, ChannelPromise promise) {
        while (tsdu.readableBytes() > segmentBytes) {
            ByteBuf segment = Headroom.allocate(ctx.alloc(), segmentBytes).writeBytes(tsdu, segmentBytes);
            ctx.write(asDt(segment, 0), ctx.voidPromise());
        }
        ctx.write(asDt(tsdu, CotpReassembler.END_OF_TSDU), promise);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext ctx) {
        reassembler.release();
    }

    private static ByteBuf asDt(ByteBuf data, int endMark) {
        int start = Headroom.prepend(data, CotpReassembler.DT_HEADER_BYTES);
        return data.setMedium(start, 2 << 16 | CotpReassembler.DT << 8 | endMark);
    }

    private static Connect read(ByteBuf tpdu) {
        int headerBytes = 1 + tpdu.getUnsignedByte(tpdu.readerIndex());
        if (headerBytes < FIXED_PART_BYTES || headerBytes != tpdu.readableBytes()) {
            throw PeerFaults.violation("a COTP connect TPDU of a wrong length");
        }
        ByteBuf header = tpdu.readSlice(headerBytes);
        int reference = header.getUnsignedShort(4);
        int sizeCode = 0;
        Data.OctetString calling = Data.OctetString.EMPTY;
        Data.OctetString called = Data.OctetString.EMPTY;
        for (header.skipBytes(FIXED_PART_BYTES); header.isReadable(); ) {
            int parameter = header.readUnsignedByte();
            if (!header.isReadable() || header.getUnsignedByte(header.readerIndex()) >= header.readableBytes()) {
                throw PeerFaults.violation("a COTP parameter that is cut short");
            }
            ByteBuf value = header.readSlice(header.readUnsignedByte());
            if (parameter == TPDU_SIZE) {
                sizeCode = value.readableBytes() == 1 ? value.getUnsignedByte(0) : 0;
                if (sizeCode < MIN_SIZE_CODE) {
                    throw PeerFaults.violation("a TPDU size below 128 bytes");
                }
            } else if (parameter == CALLING_SELECTOR) {
                calling = copyOf(value);
            } else if (parameter == CALLED_SELECTOR) {
                called = copyOf(value);
            }
        }
        return new Connect(reference, sizeCode, calling, called);
    }

    private static void write(ChannelHandlerContext ctx, int code, int peerReference, Connect connect) {
        ByteBuf tpdu = fixedPart(ctx, code, peerReference, connect.reference, 0);
        if (connect.sizeCode != 0) {
            tpdu.writeByte(TPDU_SIZE).writeByte(1).writeByte(connect.sizeCode);
        }
        writeSelector(tpdu, CALLED_SELECTOR, connect.called);
        writeSelector(tpdu, CALLING_SELECTOR, connect.calling);
        ctx.writeAndFlush(tpdu.setByte(tpdu.readerIndex(), tpdu.readableBytes() - 1), ctx.voidPromise());
    }

    private static ByteBuf fixedPart(ChannelHandlerContext ctx, int code, int to, int from, int classOrReason) {
        return Headroom.allocate(ctx.alloc(), 32)
                .writeByte(FIXED_PART_BYTES - 1)
                .writeByte(code)
                .writeShort(to)
                .writeShort(from)
                .writeByte(classOrReason);
    }

    private static void writeSelector(ByteBuf tpdu, int parameter, Data.OctetString selector) {
        if (selector.length() > 0) {
            tpdu.writeByte(parameter).writeByte(selector.length()).writeBytes(selector.bytes());
        }
    }
}
