package org.meterwave.iec61850.model;

import java.util.EnumSet;
import java.util.Set;
import org.meterwave.mms.data.Data;

/**
 * How far a value can be trusted (IEC 61850-7-3, 6.2).
 *
 * @param validity the verdict
 * @param details its reasons, and where the value comes from
 */
public record Quality(Validity validity, Set<Detail> details) {
    /** Valid, and with no detail flag set. */
    public static final Quality GOOD = new Quality(Validity.GOOD, Set.of());

    private static final int BITS = 13;
    private static final int FIRST_DETAIL_BIT = 2;

    /** The ordinal is the value of the first two bits. */
    public enum Validity {
        /** Nothing is known to be wrong. */
        GOOD,
        /** The value is not to be used. */
        INVALID,
        /** The standard gives this code no meaning. */
        RESERVED,
        /** Something is amiss, but the value may still be right. */
        QUESTIONABLE
    }

    /** Bits 2 to 12. */
    public enum Detail {
        /** The value is too large for its type. */
        OVERFLOW,
        /** The value is outside its configured range. */
        OUT_OF_RANGE,
        /** The reference that it is measured against is out of calibration. */
        BAD_REFERENCE,
        /** A binary input is chattering. */
        OSCILLATORY,
        /** Supervision has found a fault. */
        FAILURE,
        /** The value has not been updated in time. */
        OLD_DATA,
        /** The value contradicts others. */
        INCONSISTENT,
        /** The value is less accurate than its source should be. */
        INACCURATE,
        /** The value does not come from the process. */
        SUBSTITUTED,
        /** The value is for a test, and not to be acted on. */
        TEST,
        /** An operator has stopped its updates. */
        OPERATOR_BLOCKED
    }

    public Quality {
        details = Flags.copyOf(details);
    }

    /** Decodes a {@code q} attribute. */
    public static Quality of(Data data) {
        if (!(data instanceof Data.BitString bits)) {
            throw new IllegalArgumentException("a quality is a bit string, not " + data);
        }
        if (bits.mask() == 0) {
            return GOOD;
        }
        Set<Detail> details = EnumSet.allOf(Detail.class);
        details.removeIf(detail -> !bits.get(FIRST_DETAIL_BIT + detail.ordinal()));
        return new Quality(Validity.values()[(bits.get(0) ? 2 : 0) + (bits.get(1) ? 1 : 0)], details);
    }

    /** Goes by the validity alone: a substituted or test value may be good. */
    public boolean isGood() {
        return validity == Validity.GOOD;
    }

    /** Adds one flag, and leaves the validity as it is. */
    public Quality with(Detail detail) {
        Set<Detail> more = EnumSet.of(detail);
        more.addAll(details);
        return new Quality(validity, more);
    }

    /** The 13-bit string of IEC 61850-8-1, validity first. */
    public Data.BitString toData() {
        long mask = (validity.ordinal() >> 1) | ((validity.ordinal() & 1) << 1);
        for (Detail detail : details) {
            mask |= 1L << (FIRST_DETAIL_BIT + detail.ordinal());
        }
        return Data.BitString.ofMask(mask, BITS);
    }
}
