package org.meterwave.mms.osi;

import org.meterwave.mms.association.MmsException;

/** The failures that every layer, MMS included, words alike. */
public final class PeerFaults {
    private PeerFaults() {}

    /** One end will not associate. */
    public static MmsException refusal(Object why) {
        return new MmsException(MmsException.Kind.REFUSED, "the association was refused: " + why);
    }

    static MmsException violation(String what) {
        return new MmsException(MmsException.Kind.PROTOCOL, "the peer sent " + what);
    }
}
