package org.meterwave.mms.osi;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.IsoAddress;
import org.meterwave.mms.ber.Asn1Node;
import org.meterwave.mms.data.Data;

/** The PDUs that open an association (ISO 8650-1, 9.1). */
final class AcsePdu {

    static final String PASSWORD_MECHANISM = "2.2.3.1";
    private static final int USER_INFORMATION = 0xBE;

    private AcsePdu() {}

    /** An AP-title in its object identifier form, and an AE-qualifier in its integer form. Other forms are null. */
    record Title(@Nullable String apTitle, @Nullable Integer aeQualifier) {
        static Title of(IsoAddress address) {
            return new Title(address.apTitle(), address.aeQualifier());
        }

        @Nullable
        Asn1Node encodeTitle(int tag) {
            return apTitle == null ? null : Asn1Node.of(tag, Asn1Node.identifier(Asn1Node.OBJECT_IDENTIFIER, apTitle));
        }

        @Nullable
        Asn1Node encodeQualifier(int tag) {
            return aeQualifier == null ? null : Asn1Node.of(tag, Asn1Node.integer(Asn1Node.INTEGER, aeQualifier));
        }

        static Title decode(Asn1Node aarq, int titleTag) {
            return new Title(
                    aarq.find(titleTag)
                            .flatMap(form -> form.find(Asn1Node.OBJECT_IDENTIFIER))
                            .map(Asn1Node::asIdentifier)
                            .orElse(null),
                    aarq.find(titleTag + 1)
                            .flatMap(form -> form.find(Asn1Node.INTEGER))
                            .map(Asn1Node::asInt)
                            .orElse(null));
        }
    }

    /** AARQ. The password is empty if there is none. */
    record Request(
            String applicationContext,
            Title called,
            Title calling,
            @Nullable String mechanism,
            Data.OctetString password,
            int mmsContext,
            Data.OctetString mmsPdu) {

        Asn1Node encode() {
            return Asn1Node.of(
                    0x60,
                    contextName(applicationContext),
                    called.encodeTitle(0xA2),
                    called.encodeQualifier(0xA3),
                    calling.encodeTitle(0xA6),
                    calling.encodeQualifier(0xA7),
                    mechanism == null ? null : Asn1Node.bits(0x8A, Data.BitString.of(1, 0)),
                    mechanism == null ? null : Asn1Node.identifier(0x8B, mechanism),
                    mechanism == null ? null : Asn1Node.of(0xAC, Asn1Node.octetsIfAny(0x80, password)),
                    userInformation(mmsContext, mmsPdu));
        }

        static Request decode(Asn1Node node) {
            Asn1Node external = node.expect(0x60).get(USER_INFORMATION).get(Asn1Node.EXTERNAL);
            return new Request(
                    node.get(0xA1).content().asIdentifier(),
                    Title.decode(node, 0xA2),
                    Title.decode(node, 0xA6),
                    node.find(0x8B).map(Asn1Node::asIdentifier).orElse(null),
                    node.find(0xAC)
                            .flatMap(value -> value.find(0x80))
                            .map(Asn1Node::asOctets)
                            .orElse(Data.OctetString.EMPTY),
                    external.find(Asn1Node.INTEGER)
                            .map(Asn1Node::asInt)
                            .orElse(PresentationHandler.PROPOSED_MMS_CONTEXT),
                    mmsPduIn(node));
        }
    }

    /** The service user's reasons in an AARE. The ordinal is the code on the wire. */
    enum Diagnostic {
        NONE,
        NO_REASON_GIVEN,
        APPLICATION_CONTEXT_NAME_NOT_SUPPORTED,
        CALLING_AP_TITLE_NOT_RECOGNIZED,
        CALLING_AP_INVOCATION_IDENTIFIER_NOT_RECOGNIZED,
        CALLING_AE_QUALIFIER_NOT_RECOGNIZED,
        CALLING_AE_INVOCATION_IDENTIFIER_NOT_RECOGNIZED,
        CALLED_AP_TITLE_NOT_RECOGNIZED,
        CALLED_AP_INVOCATION_IDENTIFIER_NOT_RECOGNIZED,
        CALLED_AE_QUALIFIER_NOT_RECOGNIZED,
        CALLED_AE_INVOCATION_IDENTIFIER_NOT_RECOGNIZED,
        AUTHENTICATION_MECHANISM_NAME_NOT_RECOGNIZED,
        AUTHENTICATION_MECHANISM_NAME_REQUIRED,
        AUTHENTICATION_FAILURE,
        AUTHENTICATION_REQUIRED;

        static Diagnostic of(int code) {
            return code >= 0 && code < values().length ? values()[code] : NO_REASON_GIVEN;
        }

        /** An ABRT's last four reasons, from 3 on, are the last four here. */
        static Diagnostic ofAbort(Asn1Node abrt) {
            int code = abrt.find(0x81).map(Asn1Node::asInt).orElse(0);
            return code < 3 ? NO_REASON_GIVEN : of(AUTHENTICATION_MECHANISM_NAME_NOT_RECOGNIZED.ordinal() + code - 3);
        }

        String inWords() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * AARE. The MMS PDU is empty if there is none. Some peers refuse with an ABRT, which decodes as one of these.
     * Decoding does not keep the contexts.
     */
    record Response(
            String applicationContext,
            boolean accepted,
            Diagnostic diagnostic,
            int mmsContext,
            Data.OctetString mmsPdu) {
        Asn1Node encode() {
            return Asn1Node.of(
                    0x61,
                    contextName(applicationContext),
                    Asn1Node.of(0xA2, Asn1Node.integer(Asn1Node.INTEGER, accepted ? 0 : 1)),
                    Asn1Node.of(0xA3, Asn1Node.of(0xA1, Asn1Node.integer(Asn1Node.INTEGER, diagnostic.ordinal()))),
                    userInformation(mmsContext, mmsPdu));
        }

        static Response decode(Asn1Node node) {
            if (node.is(0x64)) {
                return new Response("", false, Diagnostic.ofAbort(node), 0, Data.OctetString.EMPTY);
            }
            boolean accepted = node.expect(0x61).get(0xA2).content().asInt() == 0;
            Diagnostic diagnostic = node.find(0xA3)
                    .flatMap(source -> source.find(0xA1))
                    .map(user -> Diagnostic.of(user.content().asInt()))
                    .orElse(Diagnostic.NO_REASON_GIVEN);
            return new Response("", accepted, diagnostic, 0, mmsPduIn(node));
        }
    }

    private static Asn1Node contextName(String name) {
        return Asn1Node.of(0xA1, Asn1Node.identifier(Asn1Node.OBJECT_IDENTIFIER, name));
    }

    private static @Nullable Asn1Node userInformation(int mmsContext, Data.OctetString mmsPdu) {
        return mmsPdu.length() == 0
                ? null
                : Asn1Node.of(USER_INFORMATION, Asn1Node.external(mmsContext, Asn1Node.parse(mmsPdu)));
    }

    private static Data.OctetString mmsPduIn(Asn1Node apdu) {
        return apdu.find(USER_INFORMATION)
                .map(information ->
                        information.get(Asn1Node.EXTERNAL).get(0xA0).content().encode())
                .orElse(Data.OctetString.EMPTY);
    }
}
