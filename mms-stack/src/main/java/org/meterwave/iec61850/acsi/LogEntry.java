package org.meterwave.iec61850.acsi;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;

/** What a log holds for one instant. A query can go on after its {@code time} and {@code entryId}. */
public record LogEntry(Data.OctetString entryId, Instant time, List<Item> items) {
    /**
     * In an MMS journal, a variable with this tag gives the reasons of the one before (IEC 61850-8-1, 17.3.3).
     * Internal.
     */
    public static final String REASON_TAG = "ReasonCode";

    public LogEntry {
        items = List.copyOf(items);
    }

    /** One logged value. Its {@code reasons} are empty if the log does not keep them. */
    public record Item(Reference reference, Data value, Set<Trigger> reasons) {}
}
