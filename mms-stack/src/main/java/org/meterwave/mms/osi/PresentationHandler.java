package org.meterwave.mms.osi;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.Data;

/** ISO 8823-1: agrees on one context for ACSE and one for MMS, both in BER, and labels each value with its context. */
final class PresentationHandler extends Layer {
    static final int PROPOSED_MMS_CONTEXT = 3;
    private static final int PROPOSED_ACSE_CONTEXT = 1;
    private static final List<PresentationPdu.Context> PROPOSED = List.of(
            new PresentationPdu.Context(PROPOSED_ACSE_CONTEXT, PresentationPdu.ACSE_SYNTAX, true),
            new PresentationPdu.Context(PROPOSED_MMS_CONTEXT, PresentationPdu.MMS_SYNTAX, true));

    private static final int USER_DATA = 0x61;
    private static final int SINGLE_ASN1_TYPE = 0xA0;
    private static final int OCTET_ALIGNED = 0x81;
    private static final int USER_ABORT = 0xA0;
    private static final int REASON_NOT_SPECIFIED = 0;
    private static final int ADDRESS_UNKNOWN = 3;

    private final OsiStack stack;
    private int acseContext = PROPOSED_ACSE_CONTEXT;
    private int mmsContext = PROPOSED_MMS_CONTEXT;

    /** The peer's request, until it has been answered. */
    private PresentationPdu.@Nullable Connect request;

    PresentationHandler(OsiStack stack) {
        this.stack = stack;
    }

    /** Narrows fully encoded user data to the one value in it, and gives that value's context. */
    static int unwrapData(ByteBuf userData) {
        BerReader whole = new BerReader(userData);
        BerReader values = whole.enter(USER_DATA);
        BerReader value = values.enter(Asn1Node.SEQUENCE);
        if (values.hasNext()) {
            throw PeerFaults.violation("several presentation data values at once");
        }
        value.skipIf(Asn1Node.OBJECT_IDENTIFIER);
        int context = value.int32(Asn1Node.INTEGER);
        value.narrowTo(value.at(OCTET_ALIGNED) ? OCTET_ALIGNED : SINGLE_ASN1_TYPE);
        whole.finish();
        return context;
    }

    @Override
    boolean receive(ChannelHandlerContext ctx, ByteBuf data) {
        int context = unwrapData(data);
        if (context != mmsContext) {
            throw PeerFaults.violation("data in presentation context " + context + ", where MMS has " + mmsContext);
        }
        return true;
    }

    @Override
    void send(ChannelHandlerContext ctx, ByteBuf pdu, ChannelPromise promise) {
        prependHeader(pdu, SINGLE_ASN1_TYPE, pdu.readableBytes());
        int idBytes = BerWriter.integerSize(mmsContext);
        prependNumber(pdu, mmsContext, idBytes);
        prependHeader(pdu, Asn1Node.INTEGER, idBytes);
        prependHeader(pdu, Asn1Node.SEQUENCE, pdu.readableBytes());
        prependHeader(pdu, USER_DATA, pdu.readableBytes());
        ctx.write(pdu, promise);
    }

    private static void prependHeader(ByteBuf out, int tag, int length) {
        int extra = BerWriter.extraLengthBytes(length);
        prependNumber(out, length, extra);
        out.setShort(Headroom.prepend(out, 2), tag << 8 | (extra == 0 ? length : 0x80 | extra));
    }

    private static void prependNumber(ByteBuf out, int value, int length) {
        for (int i = 0; i < length; i++) {
            out.setByte(Headroom.prepend(out, 1), value >> (Byte.SIZE * i));
        }
    }

    @Override
    void receive(ChannelHandlerContext ctx, Primitive primitive) {
        Data.OctetString ppdu = primitive.userData();
        Data.OctetString acsePdu = switch (primitive.kind()) {
            case CONNECT -> connect(ctx, stack.connects.decode(ppdu));
            case ACCEPT -> stack.accepts.decode(ppdu).acsePdu();
            case REFUSE -> refused(Asn1Node.parse(ppdu));
            case ABORT -> ppdu.length() == 0 ? ppdu : PresentationPdu.acsePduIn(Asn1Node.parse(ppdu));
            case RELEASE_REQUEST, RELEASE_RESPONSE ->
                ppdu.length() == 0 ? ppdu : PresentationPdu.valueOf(Asn1Node.parse(ppdu));
        };
        ctx.fireChannelRead(primitive.with(acsePdu));
    }

    private Data.OctetString connect(ChannelHandlerContext ctx, PresentationPdu.Connect connect) {
        acseContext = connect.contextOf(PresentationPdu.ACSE_SYNTAX);
        mmsContext = connect.contextOf(PresentationPdu.MMS_SYNTAX);
        boolean addressed = selects(connect.called(), stack.called.presentationSelector());
        if (!addressed || acseContext == 0 || mmsContext == 0) {
            Asn1Node cpr = PresentationPdu.providerRefusal(connect, addressed ? REASON_NOT_SPECIFIED : ADDRESS_UNKNOWN);
            ctx.writeAndFlush(new Primitive(Primitive.Kind.REFUSE, cpr.encode()), ctx.voidPromise());
            throw PeerFaults.refusal(
                    addressed ? "no contexts for ACSE and MMS in BER" : "unknown presentation selector");
        }
        request = connect;
        return connect.acsePdu();
    }

    private static Data.OctetString refused(Asn1Node cpr) {
        Data.OctetString acsePdu = PresentationPdu.acsePduIn(cpr);
        if (acsePdu.length() == 0) {
            int reason = cpr.find(0x8A).map(Asn1Node::asInt).orElse(REASON_NOT_SPECIFIED);
            throw PeerFaults.refusal(
                    reason == ADDRESS_UNKNOWN ? "unknown presentation selector" : "presentation reason " + reason);
        }
        return acsePdu;
    }

    @Override
    void send(ChannelHandlerContext ctx, Primitive primitive, ChannelPromise promise) {
        Data.OctetString acsePdu = primitive.userData();
        Data.OctetString ppdu = switch (primitive.kind()) {
            case CONNECT ->
                stack.connects.encode(new PresentationPdu.Connect(
                        stack.calling.presentationSelector(), stack.called.presentationSelector(), PROPOSED, acsePdu));
            case ACCEPT -> {
                PresentationPdu.Connect connect = requireNonNull(request);
                yield stack.accepts.encode(
                        new PresentationPdu.Accept(connect.called(), connect.contexts(), acseContext, acsePdu));
            }
            case REFUSE ->
                PresentationPdu.userRefusal(requireNonNull(request), acsePdu).encode();
            case ABORT ->
                Asn1Node.of(USER_ABORT, PresentationPdu.userData(acseContext, acsePdu))
                        .encode();
            case RELEASE_REQUEST, RELEASE_RESPONSE ->
                PresentationPdu.userData(acseContext, acsePdu).encode();
        };
        request = null;
        ctx.write(primitive.with(ppdu), promise);
    }
}
