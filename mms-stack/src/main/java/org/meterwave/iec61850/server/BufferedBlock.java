package org.meterwave.iec61850.server;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.ReportControl;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;

/**
 * A BRCB: it records events whether or not it is enabled, and a client resumes after the last entry that it has. With
 * {@code ResvTms}, it is kept for that client's address for some seconds after the association is lost.
 */
final class BufferedBlock extends ReportBlock {
    /** Entries made under one value of these would mislead under another (IEC 61850-7-2, 17.2.2.14). */
    private static final Set<String> PURGING = Set.of("RptID", "DatSet", "TrgOps", "BufTm", "IntgPd");

    /** The ResvTms of a block that a ClientLN has been given. */
    private static final int BY_CONFIGURATION = -1;

    /** A client has set EntryID, and has not enabled the block yet. */
    private boolean resynchronised;

    /** Integrity entries start with the first subscription, so that a block that nobody uses costs nothing. */
    private boolean everEnabled;

    private @Nullable Reservation reservation;

    /** Held by an association and, once that is null, for its host until a time. */
    private record Reservation(
            long seconds, Data.OctetString host, @Nullable Session session, Instant until) {}

    BufferedBlock(Ied ied, Node node, ReportControl control) {
        super(ied, node, control);
    }

    private @Nullable Reservation reservation() {
        if (reservation != null && !ied.now().isBefore(reservation.until)) {
            reservation = null;
        }
        return reservation;
    }

    @Override
    boolean reservedAgainst(Session session) {
        Reservation held = reservation();
        if (held == null) {
            return false;
        }
        if (held.session == null && held.host.equals(session.host())) {
            reservation = new Reservation(held.seconds, held.host, session, Instant.MAX);
            return false;
        }
        return held.session == null || session.isKeptOutBy(held.session);
    }

    @Override
    boolean reservedBy(Session session) {
        return reservation != null && session.equals(reservation.session);
    }

    @Override
    Data.OctetString reserver() {
        Reservation held = reservation();
        return held == null ? Data.OctetString.EMPTY : held.host;
    }

    @Override
    Data readOwn(String field) {
        long id = enabled() || resynchronised ? buffer.lastSentId() : buffer.newestId();
        Reservation held = reservation();
        return switch (field) {
            case "EntryID" -> EntryIds.encode(id);
            case "TimeofEntry" -> buffer.timeOf(id);
            case "ResvTms" -> new Data.Int(access.assigned() ? BY_CONFIGURATION : held == null ? 0 : held.seconds);
            default -> Data.Bool.FALSE;
        };
    }

    @Override
    WriteResult configure(Session session, String field, Data value) {
        return switch (field) {
            case "PurgeBuf" -> {
                if (isTrue(value)) {
                    purge();
                }
                yield WriteResult.SUCCESS;
            }
            case "EntryID" -> resume(EntryIds.decode((Data.OctetString) value));
            case "ResvTms" -> reserve(session, Values.integer(value, 0));
            default -> change(session, field, value);
        };
    }

    private WriteResult resume(long id) {
        if (!buffer.resumeAfter(id)) {
            return DataAccessError.OBJECT_VALUE_INVALID;
        }
        resynchronised = true;
        return WriteResult.SUCCESS;
    }

    private WriteResult reserve(Session session, long seconds) {
        if (seconds < 0) {
            return DataAccessError.OBJECT_VALUE_INVALID;
        }
        reservation = seconds == 0 ? null : new Reservation(seconds, session.host(), session, Instant.MAX);
        return WriteResult.SUCCESS;
    }

    private WriteResult change(Session session, String field, Data value) {
        Data before = read(field);
        WriteResult result = settings.write(session, field, value, true);
        if (PURGING.contains(field) && !before.equals(read(field))) {
            purge();
            restartIntegrity();
        }
        return result;
    }

    @Override
    boolean keepsIntegrity() {
        return everEnabled && ied.blocks().running();
    }

    @Override
    void onEnabledChanged() {
        everEnabled = true;
        resynchronised = false;
    }

    @Override
    void onClosed(Session session) {
        super.onClosed(session);
        Reservation held = reservation;
        if (held != null && session.equals(held.session)) {
            reservation =
                    new Reservation(held.seconds, held.host, null, ied.now().plusSeconds(held.seconds));
        }
    }
}
