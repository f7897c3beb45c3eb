package org.meterwave.mms.osi;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.association.Password;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.data.Data;

/** ISO 8650-1: says who calls whom for what, and checks the password. Data passes through untouched. */
final class AcseHandler extends Layer {
    /** RLRQ and RLRE with the reason "normal", and ABRT from the service user. */
    private static final Data.OctetString RELEASE_REQUEST = withZero(0x62);

    private static final Data.OctetString RELEASE_RESPONSE = withZero(0x63);
    private static final Data.OctetString ABORT = withZero(0x64);

    private final OsiStack stack;
    private String applicationContext;
    private int mmsContext = PresentationHandler.PROPOSED_MMS_CONTEXT;

    AcseHandler(OsiStack stack) {
        this.stack = stack;
        applicationContext = stack.contexts.get(0);
    }

    @Override
    boolean receive(ChannelHandlerContext ctx, ByteBuf data) {
        return true;
    }

    @Override
    void send(ChannelHandlerContext ctx, ByteBuf data, ChannelPromise promise) {
        ctx.write(data, promise);
    }

    @Override
    void receive(ChannelHandlerContext ctx, Primitive primitive) {
        Data.OctetString apdu = primitive.userData();
        ctx.fireChannelRead(
                switch (primitive.kind()) {
                    case CONNECT -> primitive.with(admit(ctx, stack.requests.decode(apdu)));
                    case ACCEPT, REFUSE -> outcome(primitive.kind(), stack.responses.decode(apdu));
                    case RELEASE_REQUEST, RELEASE_RESPONSE -> primitive;
                    case ABORT -> throw aborted(apdu);
                });
    }

    private Data.OctetString admit(ChannelHandlerContext ctx, AcsePdu.Request request) {
        mmsContext = request.mmsContext();
        AcsePdu.Diagnostic objection = objectionTo(request);
        if (objection != AcsePdu.Diagnostic.NONE) {
            Data.OctetString aare = response(false, objection, Data.OctetString.EMPTY);
            ctx.writeAndFlush(new Primitive(Primitive.Kind.REFUSE, aare), ctx.voidPromise());
            throw PeerFaults.refusal(objection.inWords());
        }
        applicationContext = request.applicationContext();
        return request.mmsPdu();
    }

    private AcsePdu.Diagnostic objectionTo(AcsePdu.Request request) {
        IsoAddress own = stack.called;
        if (!stack.contexts.contains(request.applicationContext())) {
            return AcsePdu.Diagnostic.APPLICATION_CONTEXT_NAME_NOT_SUPPORTED;
        }
        if (own.apTitle() != null && !own.apTitle().equals(request.called().apTitle())) {
            return AcsePdu.Diagnostic.CALLED_AP_TITLE_NOT_RECOGNIZED;
        }
        if (own.aeQualifier() != null
                && !own.aeQualifier().equals(request.called().aeQualifier())) {
            return AcsePdu.Diagnostic.CALLED_AE_QUALIFIER_NOT_RECOGNIZED;
        }
        if (stack.password == null) {
            return AcsePdu.Diagnostic.NONE;
        }
        if (request.mechanism() != null && !request.mechanism().equals(AcsePdu.PASSWORD_MECHANISM)) {
            return AcsePdu.Diagnostic.AUTHENTICATION_MECHANISM_NAME_NOT_RECOGNIZED;
        }
        if (request.password().length() == 0) {
            return AcsePdu.Diagnostic.AUTHENTICATION_REQUIRED;
        }
        return stack.password.matches(request.password().bytes())
                ? AcsePdu.Diagnostic.NONE
                : AcsePdu.Diagnostic.AUTHENTICATION_FAILURE;
    }

    /** A refusal goes up only if MMS has a reason of its own to read in it. */
    private static Primitive outcome(Primitive.Kind below, AcsePdu.Response response) {
        if (below == Primitive.Kind.ACCEPT && response.accepted()) {
            return new Primitive(Primitive.Kind.ACCEPT, response.mmsPdu());
        }
        if (response.mmsPdu().length() == 0
                || response.diagnostic().compareTo(AcsePdu.Diagnostic.NO_REASON_GIVEN) > 0) {
            throw PeerFaults.refusal(response.diagnostic().inWords());
        }
        return new Primitive(Primitive.Kind.REFUSE, response.mmsPdu());
    }

    private static MmsException aborted(Data.OctetString abrt) {
        AcsePdu.Diagnostic why = abrt.length() == 0
                ? AcsePdu.Diagnostic.NO_REASON_GIVEN
                : AcsePdu.Diagnostic.ofAbort(Asn1Node.parse(abrt));
        return why == AcsePdu.Diagnostic.NO_REASON_GIVEN
                ? new MmsException(MmsException.Kind.ABORTED, "the peer aborted the association")
                : PeerFaults.refusal(why.inWords());
    }

    @Override
    void send(ChannelHandlerContext ctx, Primitive primitive, ChannelPromise promise) {
        Data.OctetString mmsPdu = primitive.userData();
        Data.OctetString apdu = switch (primitive.kind()) {
            case CONNECT -> request(mmsPdu);
            case ACCEPT -> response(true, AcsePdu.Diagnostic.NONE, mmsPdu);
            case REFUSE -> response(false, AcsePdu.Diagnostic.NO_REASON_GIVEN, mmsPdu);
            case RELEASE_REQUEST -> RELEASE_REQUEST;
            case RELEASE_RESPONSE -> RELEASE_RESPONSE;
            case ABORT -> ABORT;
        };
        ctx.write(primitive.with(apdu), promise);
    }

    private Data.OctetString request(Data.OctetString mmsPdu) {
        Password password = stack.password;
        return stack.requests.encode(new AcsePdu.Request(
                applicationContext,
                AcsePdu.Title.of(stack.called),
                AcsePdu.Title.of(stack.calling),
                password == null ? null : AcsePdu.PASSWORD_MECHANISM,
                password == null ? Data.OctetString.EMPTY : new Data.OctetString(password.bytes()),
                mmsContext,
                mmsPdu));
    }

    private Data.OctetString response(boolean accepted, AcsePdu.Diagnostic diagnostic, Data.OctetString mmsPdu) {
        return stack.responses.encode(
                new AcsePdu.Response(applicationContext, accepted, diagnostic, mmsContext, mmsPdu));
    }

    private static Data.OctetString withZero(int tag) {
        return Asn1Node.of(tag, Asn1Node.integer(0x80, 0)).encode();
    }
}
