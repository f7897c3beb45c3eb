package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import org.meterwave.mms.data.Data;

/** ISO 8327-1, with the kernel and duplex units. It is the layer that holds the steps of an association in order. */
final class SessionHandler extends Layer {
    /** An empty GIVE TOKENS and an empty DATA TRANSFER, which together head all data. */
    private static final int DATA_HEADER = 0x0100_0100;

    private static final int CONNECT = 13;
    private static final int ACCEPT = 14;
    private static final int REFUSE = 12;
    private static final int FINISH = 9;
    private static final int DISCONNECT = 10;
    private static final int ABORT = 25;

    private static final int CONNECTION_IDENTIFIER = 1;
    private static final int CONNECT_ACCEPT_ITEM = 5;
    private static final int TRANSPORT_DISCONNECT = 17;
    private static final int REASON = 50;
    private static final int CALLING_SELECTOR = 51;
    private static final int CALLED_SELECTOR = 52;
    private static final int USER_DATA = 193;
    private static final int EXTENDED_USER_DATA = 194;
    private static final int MAX_CONNECT_USER_DATA_BYTES = 512;
    private static final int LONG_LENGTH = 0xFF;

    /** No extended concatenation, protocol version 2, and the duplex unit. */
    private static final byte[] TERMS = {5, 6, 19, 1, 0, 22, 1, 2, 20, 2, 0, 2};

    private static final int RELEASED = 1;
    private static final int USER_ABORT = 2;
    private static final int REFUSED_BY_USER = 2;
    private static final int SELECTOR_UNKNOWN = 0x81;

    private final OsiStack stack;
    private boolean connected;
    private Data.OctetString calledSelector;

    SessionHandler(OsiStack stack) {
        this.stack = stack;
        this.calledSelector = stack.called.sessionSelector();
    }

    /** Passes the header if this is data, and says whether it is. */
    static boolean unwrapData(ByteBuf tsdu) {
        boolean data = tsdu.readableBytes() >= Integer.BYTES && tsdu.getInt(tsdu.readerIndex()) == DATA_HEADER;
        if (data) {
            tsdu.skipBytes(Integer.BYTES);
        }
        return data;
    }

    @Override
    boolean receive(ChannelHandlerContext ctx, ByteBuf tsdu) {
        if (connected && unwrapData(tsdu)) {
            return true;
        }
        Primitive.Kind kind = kindOf(tsdu.readUnsignedByte());
        if (!expects(kind)) {
            throw PeerFaults.violation("a session " + kind + " out of turn");
        }
        ByteBuf parameters = readValue(tsdu);
        if (tsdu.isReadable()) {
            throw PeerFaults.violation("bytes follow the end of a session PDU");
        }
        checkLengths(parameters, true);
        ByteBuf userData = find(parameters, USER_DATA);
        if (kind == Primitive.Kind.CONNECT) {
            checkSelector(ctx, copyOf(find(parameters, CALLED_SELECTOR)));
            userData = userData.isReadable() ? userData : find(parameters, EXTENDED_USER_DATA);
        } else if (kind == Primitive.Kind.REFUSE) {
            userData = find(parameters, REASON);
            int reason = userData.isReadable() ? userData.readUnsignedByte() : 0;
            if (!userData.isReadable()) {
                throw PeerFaults.refusal(
                        reason == SELECTOR_UNKNOWN ? "unknown session selector" : "session reason " + reason);
            }
        }
        connected = true;
        ctx.fireChannelRead(new Primitive(kind, copyOf(userData)));
        return false;
    }

    static Primitive.Kind kindOf(int type) {
        return switch (type) {
            case CONNECT -> Primitive.Kind.CONNECT;
            case ACCEPT -> Primitive.Kind.ACCEPT;
            case REFUSE -> Primitive.Kind.REFUSE;
            case FINISH -> Primitive.Kind.RELEASE_REQUEST;
            case DISCONNECT -> Primitive.Kind.RELEASE_RESPONSE;
            case ABORT -> Primitive.Kind.ABORT;
            default -> throw PeerFaults.violation("an unexpected session PDU, of type " + type);
        };
    }

    private boolean expects(Primitive.Kind kind) {
        return switch (kind) {
            case CONNECT -> !connected && !stack.initiates;
            case ACCEPT, REFUSE -> !connected && stack.initiates;
            case RELEASE_REQUEST, RELEASE_RESPONSE -> connected;
            case ABORT -> true;
        };
    }

    private void checkSelector(ChannelHandlerContext ctx, Data.OctetString called) {
        if (!selects(called, stack.called.sessionSelector())) {
            ByteBuf parameters = Unpooled.buffer();
            writeRefusal(parameters, SELECTOR_UNKNOWN, Data.OctetString.EMPTY);
            ctx.writeAndFlush(spdu(ctx, REFUSE, parameters), ctx.voidPromise());
            throw PeerFaults.refusal("unknown session selector " + called);
        }
        calledSelector = called;
    }

    @Override
    void send(ChannelHandlerContext ctx, ByteBuf data, ChannelPromise promise) {
        ctx.write(data.setInt(Headroom.prepend(data, Integer.BYTES), DATA_HEADER), promise);
    }

    @Override
    void send(ChannelHandlerContext ctx, Primitive primitive, ChannelPromise promise) {
        Data.OctetString userData = primitive.userData();
        ByteBuf parameters = Unpooled.buffer(64 + userData.length());
        int type = switch (primitive.kind()) {
            case CONNECT -> CONNECT;
            case ACCEPT -> ACCEPT;
            case REFUSE -> REFUSE;
            case RELEASE_REQUEST -> FINISH;
            case RELEASE_RESPONSE -> DISCONNECT;
            case ABORT -> ABORT;
        };
        if (type == CONNECT || type == ACCEPT) {
            parameters.writeBytes(TERMS);
            writeIfAny(parameters, CALLING_SELECTOR, stack.calling.sessionSelector());
            writeIfAny(parameters, CALLED_SELECTOR, calledSelector);
            calledSelector = Data.OctetString.EMPTY;
        } else if (type == ABORT) {
            writeHeader(parameters, TRANSPORT_DISCONNECT, 1).writeByte(RELEASED | USER_ABORT);
        }
        if (type == REFUSE) {
            writeRefusal(parameters, REFUSED_BY_USER, userData);
        } else {
            boolean extended = type == CONNECT && userData.length() > MAX_CONNECT_USER_DATA_BYTES;
            writeIfAny(parameters, extended ? EXTENDED_USER_DATA : USER_DATA, userData);
        }
        ctx.write(spdu(ctx, type, parameters), promise);
    }

    private static ByteBuf spdu(ChannelHandlerContext ctx, int type, ByteBuf parameters) {
        int length = parameters.readableBytes();
        return writeHeader(Headroom.allocate(ctx.alloc(), 4 + length), type, length)
                .writeBytes(parameters);
    }

    private static void writeRefusal(ByteBuf out, int reason, Data.OctetString userData) {
        writeHeader(out, TRANSPORT_DISCONNECT, 1).writeByte(RELEASED);
        writeHeader(out, REASON, 1 + userData.length()).writeByte(reason).writeBytes(userData.bytes());
    }

    private static void writeIfAny(ByteBuf out, int code, Data.OctetString value) {
        if (value.length() > 0) {
            writeHeader(out, code, value.length()).writeBytes(value.bytes());
        }
    }

    private static ByteBuf writeHeader(ByteBuf out, int code, int length) {
        out.writeByte(code);
        return length < LONG_LENGTH
                ? out.writeByte(length)
                : out.writeByte(LONG_LENGTH).writeShort(length);
    }

    /** Checks that parameters, and those within a group, fill their room exactly. */
    private static void checkLengths(ByteBuf parameters, boolean outermost) {
        for (ByteBuf in = parameters.slice(); in.isReadable(); ) {
            int code = in.readUnsignedByte();
            ByteBuf value = readValue(in);
            if (outermost && (code == CONNECTION_IDENTIFIER || code == CONNECT_ACCEPT_ITEM)) {
                checkLengths(value, false);
            }
        }
    }

    /** The value of a parameter; empty if it is absent. */
    private static ByteBuf find(ByteBuf parameters, int wanted) {
        for (ByteBuf in = parameters.slice(); in.isReadable(); ) {
            int code = in.readUnsignedByte();
            ByteBuf value = readValue(in);
            if (code == wanted) {
                return value;
            }
        }
        return Unpooled.EMPTY_BUFFER;
    }

    private static ByteBuf readValue(ByteBuf in) {
        int length = in.isReadable() ? in.readUnsignedByte() : -1;
        if (length == LONG_LENGTH) {
            length = in.isReadable(Short.BYTES) ? in.readUnsignedShort() : -1;
        }
        if (length < 0 || length > in.readableBytes()) {
            throw PeerFaults.violation("a session PDU that is cut short");
        }
        return in.readSlice(length);
    }
}
