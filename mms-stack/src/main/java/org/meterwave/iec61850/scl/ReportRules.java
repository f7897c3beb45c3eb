package org.meterwave.iec61850.scl;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.ReportAccess;
import org.meterwave.mms.data.Data;

/** What a file says of all the report control blocks of one IED. */
final class ReportRules {
    /** Edition 2.1 is version 2007, revision B, release 4 of the schema. */
    private static final String EDITION_2_1 = "2007B";

    private static final int EDITION_2_1_RELEASE = 4;

    private final Communication communication;
    private final Consumer<String> warnings;
    private final boolean demandsReservation;
    private final boolean owner;
    private final boolean reservationTime;

    ReportRules(Element ied, Communication communication, Consumer<String> warnings) throws SclException {
        this.communication = communication;
        this.warnings = warnings;
        // A system's file has the edition of its tool, and notes each IED's own.
        demandsReservation = ied.get("originalSclVersion").isEmpty()
                ? isEdition21(communication.root(), "version", "revision", "release")
                : isEdition21(ied, "originalSclVersion", "originalSclRevision", "originalSclRelease");
        Element services = ied.child("Services");
        Element settings = services == null ? null : services.child("ReportSettings");
        owner = settings != null && settings.flag("owner", false);
        reservationTime = demandsReservation || settings == null || settings.flag("resvTms", true);
    }

    private boolean isEdition21(Element element, String version, String revision, String release) {
        String schema = element.get(version) + element.get(revision, "A");
        int order = schema.matches("\\d{4}[A-Z]") ? schema.compareTo(EDITION_2_1) : -1;
        return order > 0 || (order == 0 && element.numberOr(release, 1, 0, 255, warnings) >= EDITION_2_1_RELEASE);
    }

    /** The access to one instance, counted from 0. The {@code <ClientLN>}s take the instances in order. */
    ReportAccess of(@Nullable Element enabled, int instance) {
        List<Element> clients = enabled == null ? List.of() : enabled.children("ClientLN");
        if (instance >= clients.size()) {
            return new ReportAccess(owner, reservationTime, demandsReservation, "", Data.OctetString.EMPTY);
        }
        Element client = clients.get(instance);
        return new ReportAccess(
                owner, reservationTime, demandsReservation, client.get("iedName"), communication.addressOf(client));
    }
}
