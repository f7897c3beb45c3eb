package org.meterwave.iec61850.model;

import org.meterwave.mms.data.Data;

/**
 * Who may use a report control block, and which of the optional fields that tell of it the block has.
 *
 * @param showsOwner whether it has {@code Owner}
 * @param showsReservationTime whether it has {@code ResvTms}, if it is buffered
 * @param demandsReservation whether a client has to reserve it before writing anything else, as in edition 2.1
 * @param client the IED to which a {@code ClientLN} assigns it, or empty
 * @param clientAddress that IED's IP address; empty if the file gives none, and any client may then use the block
 */
public record ReportAccess(
        boolean showsOwner,
        boolean showsReservationTime,
        boolean demandsReservation,
        String client,
        Data.OctetString clientAddress) {
    /** A block of edition 2 that has both fields, and is open to all. */
    public static final ReportAccess OPEN = new ReportAccess(true, true, false, "", Data.OctetString.EMPTY);

    /** Whether the configuration has reserved the block. */
    public boolean assigned() {
        return !client.isEmpty();
    }
}
