package org.meterwave.iec61850.acsi;

import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;

/**
 * Who gave a command (IEC 61850-7-3, 6.8).
 *
 * @param identity up to 64 bytes of the sender's choice
 */
public record Origin(Category category, Data.OctetString identity) {
    /** A control centre that does not name itself. */
    public static final Origin REMOTE = new Origin(Category.REMOTE_CONTROL, Data.OctetString.EMPTY);

    /** The ordinal is the value of {@code orCat}. */
    public enum Category {
        /** The sender does not say. */
        NOT_SUPPORTED,
        /** An operator at the bay. */
        BAY_CONTROL,
        /** An operator in the station. */
        STATION_CONTROL,
        /** An operator outside the station, as in a control centre. */
        REMOTE_CONTROL,
        /** An automatic function of the bay. */
        AUTOMATIC_BAY,
        /** An automatic function of the station. */
        AUTOMATIC_STATION,
        /** An automatic function outside the station. */
        AUTOMATIC_REMOTE,
        /** A service tool. */
        MAINTENANCE,
        /** No command: the status changed by itself. */
        PROCESS
    }

    /** Decodes an {@code origin} attribute; null if it is none. */
    public static @Nullable Origin of(Data data) {
        if (data instanceof Data.Structure origin
                && origin.components().size() == 2
                && origin.components().get(1) instanceof Data.OctetString identity) {
            long category = Values.integer(origin.components().get(0), -1);
            if (category >= 0 && category <= Category.PROCESS.ordinal()) {
                return new Origin(Category.values()[(int) category], identity);
            }
        }
        return null;
    }

    /** The {@code origin} structure: {@code orCat}, then {@code orIdent}. */
    public Data toData() {
        return Data.Structure.of(new Data.Int(category.ordinal()), identity);
    }
}
