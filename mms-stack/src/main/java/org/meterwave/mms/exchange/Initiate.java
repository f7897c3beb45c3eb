package org.meterwave.mms.exchange;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.Limits;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.ber.CachedCodec;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.osi.PeerFaults;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;

/**
 * The terms in an Initiate-RequestPDU or an Initiate-ResponsePDU (ISO 9506-2, 8.2). What a peer leaves out, it does
 * not limit.
 *
 * @param calling how many requests the client may have outstanding
 * @param called how many the server may have
 * @param parameters the parameter conformance building blocks
 */
public record Initiate(
        boolean request,
        int maxPduSize,
        int calling,
        int called,
        int maxNesting,
        Data.BitString parameters,
        Data.BitString services) {

    private static final int REQUEST = 0xA8;
    private static final int RESPONSE = 0xA9;
    private static final int ERROR = 0xAA;
    private static final int VERSION = 1;
    private static final int SERVICE_BITS = 85;

    /** Arrays, structures, named variables, alternate access, and named variable lists. */
    private static final Data.BitString PARAMETERS = Data.BitString.of(11, 0, 1, 2, 3, 7);

    public static CachedCodec<Initiate> newCodec() {
        return new CachedCodec<>(Initiate::encode, Initiate::decode);
    }

    /** A client's proposal. As IEC 61850-8-1 has it, it lists the services that the client may use. */
    public static Initiate propose(Limits own) {
        Data.BitString services = bitsOf(service -> true);
        return new Initiate(
                true,
                own.maxPduSize(),
                own.maxOutstanding(),
                own.maxOutstanding(),
                own.maxNesting(),
                PARAMETERS,
                services);
    }

    /** The answer to this proposal, in which nothing is above what either end offers. */
    public Initiate answer(Limits own, Predicate<Service> offered) {
        Limits agreed = agree(own);
        return new Initiate(
                false,
                agreed.maxPduSize(),
                agreed.maxOutstanding(),
                Math.max(0, Math.min(called, own.maxOutstanding())),
                agreed.maxNesting(),
                Data.BitString.ofMask(parameters.mask() & PARAMETERS.mask(), PARAMETERS.length()),
                bitsOf(offered));
    }

    /** Why no association can work on these terms, or null if one can. */
    public @Nullable ServiceError objection() {
        int code = 0;
        if (maxPduSize < Limits.MIN_PDU_SIZE) {
            code = 2; // max-segment-insufficient
        } else if (calling < 1) {
            code = 3; // max-services-outstanding-calling-insufficient
        } else if (maxNesting < 0) {
            code = 7; // nesting-level-insufficient
        }
        return code == 0 ? null : new ServiceError(ServiceError.ErrorClass.INITIATE, code);
    }

    /** The smaller of these terms and one's own. There must be no {@link #objection}. */
    public Limits agree(Limits own) {
        return new Limits(
                Math.min(maxPduSize, own.maxPduSize()),
                Math.min(calling, own.maxOutstanding()),
                Math.min(maxNesting, own.maxNesting()));
    }

    /** An Initiate-ErrorPDU. */
    public static Data.OctetString encodeError(ServiceError error) {
        return Asn1Node.of(
                        ERROR,
                        Asn1Node.of(
                                0xA0, Asn1Node.integer(0x80 + error.errorClass().ordinal(), error.code())))
                .encode();
    }

    private static Data.BitString bitsOf(Predicate<Service> included) {
        byte[] bytes = new byte[(SERVICE_BITS + 7) / 8];
        for (Service service : Service.values()) {
            if (included.test(service)) {
                bytes[service.number() / 8] |= (byte) (0x80 >> (service.number() % 8));
            }
        }
        return new Data.BitString(bytes, SERVICE_BITS);
    }

    private Asn1Node encode() {
        return Asn1Node.of(
                request ? REQUEST : RESPONSE,
                Asn1Node.integer(0x80, maxPduSize),
                Asn1Node.integer(0x81, calling),
                Asn1Node.integer(0x82, called),
                Asn1Node.integer(0x83, maxNesting),
                Asn1Node.of(
                        0xA4,
                        Asn1Node.integer(0x80, VERSION),
                        Asn1Node.bits(0x81, parameters),
                        Asn1Node.bits(0x82, services)));
    }

    private static Initiate decode(Asn1Node node) {
        if (node.is(ERROR)) {
            int code = node.get(0xA0).find(0x88).map(Asn1Node::asInt).orElse(0);
            throw PeerFaults.refusal(new ServiceError(ServiceError.ErrorClass.INITIATE, code));
        }
        boolean request = node.is(REQUEST);
        Asn1Node detail = node.expect(request ? REQUEST : RESPONSE).get(0xA4);
        return new Initiate(
                request,
                node.find(0x80).map(Asn1Node::asInt).orElse(Integer.MAX_VALUE),
                node.get(0x81).asInt(),
                node.get(0x82).asInt(),
                node.find(0x83).map(Asn1Node::asInt).orElse(Integer.MAX_VALUE),
                detail.get(0x81).asBits(),
                detail.get(0x82).asBits());
    }
}
