package org.meterwave.iec61850.model;

import java.util.Set;
import org.meterwave.mms.data.Data;

/** What a report may carry beside its values, in the order of the bits of OptFlds. */
public enum OptionalField {
    /** {@code SqNum}, which counts the reports since the block was enabled. */
    SEQUENCE_NUMBER,
    /** {@code TimeOfEntry}. */
    TIME,
    /** Why each value is included. */
    REASON,
    /** The reference of the data set. */
    DATA_SET,
    /** The reference of each value. */
    DATA_REFERENCE,
    /** Whether entries were lost; in buffered reports only. */
    BUFFER_OVERFLOW,
    /** What a client can resume after; in buffered reports only. */
    ENTRY_ID,
    /** {@code ConfRev}, which rises when the block is given another data set. */
    CONFIG_REVISION,
    /** The server sets this in the parts of a report that does not fit one PDU. */
    SEGMENTATION;

    static final int BITS = 10;

    /** As the {@code OptFlds} bit string, whose first bit is reserved. */
    public static Data.BitString encode(Set<OptionalField> fields) {
        return Flags.encode(fields, BITS);
    }

    /** The fields that an {@code OptFlds} bit string asks for. */
    public static Set<OptionalField> decode(Data.BitString bits) {
        return Flags.decode(bits, OptionalField.class);
    }
}
