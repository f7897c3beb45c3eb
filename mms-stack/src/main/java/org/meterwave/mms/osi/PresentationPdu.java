package org.meterwave.mms.osi;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.data.Data;

/** The PDUs that open a presentation connection (ISO 8823-1, 8.2). */
final class PresentationPdu {
    static final String ACSE_SYNTAX = "2.2.1.0.1";
    static final String MMS_SYNTAX = "1.0.9506.2.1";
    private static final String BER = "2.1.1";
    private static final int USER_DATA = 0x61;
    private static final int NORMAL_MODE_PARAMETERS = 0xA2;
    private static final int ACCEPTANCE = 0;
    private static final int PROVIDER_REJECTION = 2;
    private static final int ABSTRACT_SYNTAX_NOT_SUPPORTED = 1;
    private static final int TRANSFER_SYNTAXES_NOT_SUPPORTED = 2;

    private PresentationPdu() {}

    /** A proposed presentation context, and whether BER is among its transfer syntaxes. */
    record Context(int id, String syntax, boolean ber) {
        Asn1Node encode() {
            return Asn1Node.of(
                    Asn1Node.SEQUENCE,
                    Asn1Node.integer(Asn1Node.INTEGER, id),
                    Asn1Node.identifier(Asn1Node.OBJECT_IDENTIFIER, syntax),
                    Asn1Node.of(Asn1Node.SEQUENCE, Asn1Node.identifier(Asn1Node.OBJECT_IDENTIFIER, BER)));
        }

        static Context decode(Asn1Node node) {
            return new Context(
                    node.get(Asn1Node.INTEGER).asInt(),
                    node.get(Asn1Node.OBJECT_IDENTIFIER).asIdentifier(),
                    node.get(Asn1Node.SEQUENCE).children().stream().anyMatch(each -> BER.equals(each.asIdentifier())));
        }

        Asn1Node result() {
            boolean known = syntax.equals(ACSE_SYNTAX) || syntax.equals(MMS_SYNTAX);
            int reason = known ? TRANSFER_SYNTAXES_NOT_SUPPORTED : ABSTRACT_SYNTAX_NOT_SUPPORTED;
            return known && ber
                    ? Asn1Node.of(Asn1Node.SEQUENCE, Asn1Node.integer(0x80, ACCEPTANCE), Asn1Node.identifier(0x81, BER))
                    : Asn1Node.of(
                            Asn1Node.SEQUENCE,
                            Asn1Node.integer(0x80, PROVIDER_REJECTION),
                            Asn1Node.integer(0x82, reason));
        }
    }

    /** CP. */
    record Connect(
            Data.OctetString calling, Data.OctetString called, List<Context> contexts, Data.OctetString acsePdu) {
        /** The identifier of the context for an abstract syntax, or zero if there is none that we can use. */
        int contextOf(String syntax) {
            for (Context context : contexts) {
                if (context.ber && context.syntax.equals(syntax)) {
                    return context.id;
                }
            }
            return 0;
        }

        Asn1Node encode() {
            return inNormalMode(
                    Asn1Node.octetsIfAny(0x81, calling),
                    Asn1Node.octetsIfAny(0x82, called),
                    Asn1Node.of(0xA4, contexts.stream().map(Context::encode).toArray(Asn1Node[]::new)),
                    userData(contextOf(ACSE_SYNTAX), acsePdu));
        }

        static Connect decode(Asn1Node node) {
            Asn1Node parameters = node.expect(Asn1Node.SET).get(NORMAL_MODE_PARAMETERS);
            return new Connect(
                    parameters.find(0x81).map(Asn1Node::asOctets).orElse(Data.OctetString.EMPTY),
                    parameters.find(0x82).map(Asn1Node::asOctets).orElse(Data.OctetString.EMPTY),
                    parameters.get(0xA4).children().stream()
                            .map(Context::decode)
                            .toList(),
                    acsePduIn(parameters));
        }
    }

    /** CPA, which answers each of the {@code proposed} contexts. Decoding keeps only the ACSE PDU. */
    record Accept(Data.OctetString responding, List<Context> proposed, int acseContext, Data.OctetString acsePdu) {
        Asn1Node encode() {
            return inNormalMode(
                    Asn1Node.octetsIfAny(0x83, responding), results(proposed), userData(acseContext, acsePdu));
        }

        static Accept decode(Asn1Node node) {
            Asn1Node parameters = node.expect(Asn1Node.SET).get(NORMAL_MODE_PARAMETERS);
            for (Asn1Node result : parameters.find(0xA5).map(Asn1Node::children).orElse(List.of())) {
                if (result.get(0x80).asInt() != ACCEPTANCE) {
                    throw PeerFaults.refusal("the peer does not accept the presentation contexts of ACSE and MMS");
                }
            }
            return new Accept(Data.OctetString.EMPTY, List.of(), 0, acsePduIn(parameters));
        }
    }

    /** CPR from the layer above. */
    static Asn1Node userRefusal(Connect request, Data.OctetString acsePdu) {
        return Asn1Node.of(
                Asn1Node.SEQUENCE, results(request.contexts), userData(request.contextOf(ACSE_SYNTAX), acsePdu));
    }

    /** CPR from this layer. */
    static Asn1Node providerRefusal(Connect request, int reason) {
        return Asn1Node.of(Asn1Node.SEQUENCE, results(request.contexts), Asn1Node.integer(0x8A, reason));
    }

    static Asn1Node userData(int context, Data.OctetString pdu) {
        return Asn1Node.of(
                USER_DATA,
                Asn1Node.of(
                        Asn1Node.SEQUENCE,
                        Asn1Node.integer(Asn1Node.INTEGER, context),
                        Asn1Node.of(0xA0, Asn1Node.parse(pdu))));
    }

    /** The ACSE PDU in the user data among these parameters; empty if there is none. */
    static Data.OctetString acsePduIn(Asn1Node parameters) {
        return parameters.find(USER_DATA).map(PresentationPdu::valueOf).orElse(Data.OctetString.EMPTY);
    }

    /** The one value in fully encoded user data. */
    static Data.OctetString valueOf(Asn1Node userData) {
        return userData.get(Asn1Node.SEQUENCE).get(0xA0).content().encode();
    }

    private static Asn1Node results(List<Context> proposed) {
        return Asn1Node.of(0xA5, proposed.stream().map(Context::result).toArray(Asn1Node[]::new));
    }

    private static Asn1Node inNormalMode(@Nullable Asn1Node... parameters) {
        return Asn1Node.of(
                Asn1Node.SET,
                Asn1Node.of(0xA0, Asn1Node.integer(0x80, 1)),
                Asn1Node.of(NORMAL_MODE_PARAMETERS, parameters));
    }
}
