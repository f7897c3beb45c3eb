package org.meterwave.mms.association;

import java.util.HexFormat;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;

/**
 * An application's address above TCP, as in the OSI parameters of an SCL file. An empty or null part is not sent by a
 * client and not checked by a server.
 *
 * @param transportSelector up to 32 bytes
 * @param sessionSelector up to 16 bytes
 * @param presentationSelector up to 16 bytes
 * @param apTitle an object identifier such as {@code 1.1.1.999.1}
 */
public record IsoAddress(
        Data.OctetString transportSelector,
        Data.OctetString sessionSelector,
        Data.OctetString presentationSelector,
        @Nullable String apTitle,
        @Nullable Integer aeQualifier) {
    /** The application context that IEC 61850-8-1 prescribes. */
    public static final String MMS_CONTEXT = "1.0.9506.2.3";

    /** No part is set, so a server answers to whatever it is called. */
    public static final IsoAddress ANY = of("", "", "", null, null);

    /** What most servers are set to. */
    public static final IsoAddress USUAL_SERVER = of("0001", "0001", "00000001", "1.1.1.999.1", 12);

    /** What most clients call themselves. */
    public static final IsoAddress USUAL_CLIENT = of("0001", "0001", "00000001", "1.1.1.999", 12);

    public IsoAddress {
        if (transportSelector.length() > 32 || sessionSelector.length() > 16 || presentationSelector.length() > 16) {
            throw new IllegalArgumentException("a transport selector has at most 32 bytes, and the others 16");
        }
        if (apTitle != null && ASN1ObjectIdentifier.tryFromID(apTitle) == null) {
            throw new IllegalArgumentException("the AP-title " + apTitle + " is not an object identifier");
        }
    }

    /** An address with its selectors in hexadecimal. */
    public static IsoAddress of(
            String transportSelector,
            String sessionSelector,
            String presentationSelector,
            @Nullable String apTitle,
            @Nullable Integer aeQualifier) {
        return new IsoAddress(
                hex(transportSelector), hex(sessionSelector), hex(presentationSelector), apTitle, aeQualifier);
    }

    private static Data.OctetString hex(String digits) {
        return new Data.OctetString(HexFormat.of().parseHex(digits));
    }
}
