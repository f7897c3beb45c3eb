package org.meterwave.iec61850.server;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.ReportAccess;
import org.meterwave.iec61850.model.ReportControl;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;

/**
 * What buffered and unbuffered report control blocks share (IEC 61850-7-2, 17.2).
 *
 * <pre>
 * disabled --RptEna true--> enabled, by one association
 * enabled --RptEna false, or the association ends--> disabled
 * </pre>
 *
 * Only a disabled block can be configured. Events gather for the buffer time, become an entry in the buffer, and are
 * sent from there as fast as the association takes them.
 */
abstract class ReportBlock extends Block {
    private static final Set<String> READ_ONLY = Set.of("ConfRev", "SqNum", "TimeofEntry", "Owner");

    final ReportConfiguration settings;
    final ReportBuffer buffer;
    final ReportAccess access;

    /** Not null while the block is enabled. */
    private @Nullable Session subscriber;

    private int sequenceNumber;
    private boolean sending;
    private @Nullable ReportEntry gathering;
    private @Nullable Future<?> bufferTimer;
    private @Nullable Future<?> integrityTimer;

    ReportBlock(Ied ied, Node node, ReportControl control) {
        super(ied, node);
        settings = new ReportConfiguration(node, control);
        access = control.access();
        buffer = new ReportBuffer(ied.limits().reportEntries(), EntryIds.first(ied.now()));
    }

    /** Whether a reservation keeps this client out. */
    abstract boolean reservedAgainst(Session session);

    /** Whether this client has reserved the block. */
    abstract boolean reservedBy(Session session);

    /** The address of the client that has reserved the block, or empty. */
    abstract Data.OctetString reserver();

    /** Reads a field that only one kind of block has. */
    abstract Data readOwn(String field);

    /** Writes a field of the disabled block. */
    abstract WriteResult configure(Session session, String field, Data value);

    /** Whether integrity entries are made now. */
    abstract boolean keepsIntegrity();

    abstract void onEnabledChanged();

    final boolean enabled() {
        return subscriber != null;
    }

    final boolean buffered() {
        return node.fc() == Fc.BR;
    }

    @Override
    final Data read(String field) {
        return switch (field) {
            case "RptEna" -> Data.Bool.of(enabled());
            case "SqNum" -> new Data.Unsigned(sequenceNumber);
            case "GI" -> Data.Bool.FALSE;
            case "Owner" -> owner();
            default -> {
                Data setting = settings.read(ied, field);
                yield setting != null ? setting : readOwn(field);
            }
        };
    }

    private Data.OctetString owner() {
        if (subscriber != null) {
            return subscriber.host();
        }
        return access.clientAddress().length() > 0 ? access.clientAddress() : reserver();
    }

    private boolean assignedToAnother(Session session) {
        return access.clientAddress().length() > 0 && !access.clientAddress().equals(session.host());
    }

    @Override
    final WriteResult write(Session session, String field, Data value) {
        if (READ_ONLY.contains(field) || assignedToAnother(session)) {
            return DataAccessError.OBJECT_ACCESS_DENIED;
        }
        if (enabled() ? session.isKeptOutBy(subscriber) : reservedAgainst(session)) {
            return DataAccessError.TEMPORARILY_UNAVAILABLE;
        }
        if (access.demandsReservation() && !field.startsWith("Resv") && !enabled() && !reservedBy(session)) {
            return DataAccessError.OBJECT_ACCESS_DENIED;
        }
        return switch (field) {
            case "RptEna" -> isTrue(value) ? enable(session) : disable();
            case "GI" -> isTrue(value) ? interrogate() : WriteResult.SUCCESS;
            default -> enabled() ? DataAccessError.TEMPORARILY_UNAVAILABLE : configure(session, field, value);
        };
    }

    private WriteResult enable(Session session) {
        if (settings.dataSet == null) {
            return DataAccessError.OBJECT_ATTRIBUTE_INCONSISTENT;
        }
        if (!enabled()) {
            subscriber = session;
            sequenceNumber = 0;
            onEnabledChanged();
            restartIntegrity();
            send();
        }
        return WriteResult.SUCCESS;
    }

    private WriteResult disable() {
        if (enabled()) {
            subscriber = null;
            onEnabledChanged();
            if (!keepsIntegrity()) {
                restartIntegrity();
            }
        }
        return WriteResult.SUCCESS;
    }

    private WriteResult interrogate() {
        if (!enabled()) {
            return DataAccessError.TEMPORARILY_UNAVAILABLE;
        }
        reportAll(Trigger.GENERAL_INTERROGATION);
        return WriteResult.SUCCESS;
    }

    @Override
    final void onChanges(List<Change> changes, Instant now) {
        DataSet dataSet = settings.dataSet;
        if (dataSet == null || !(buffered() || enabled())) {
            return;
        }
        List<ReportEntry.Item> items = ReportEntry.triggered(ied, dataSet, changes, settings.triggers, now);
        if (items.isEmpty()) {
            return;
        }
        // A second change of one member ends the buffer time early, so that neither value is lost.
        if (gathering != null && gathering.includesAnyOf(items)) {
            finishGathering();
        }
        if (gathering != null) {
            gathering = gathering.with(items);
        } else if (settings.bufferMillis == 0) {
            add(new ReportEntry(now, items));
        } else {
            gathering = new ReportEntry(now, items);
            bufferTimer = ied.schedule(this::finishGathering, settings.bufferMillis);
        }
    }

    private void finishGathering() {
        ReportEntry entry = gathering;
        stopGathering();
        if (entry != null) {
            add(entry);
        }
    }

    private void stopGathering() {
        cancel(bufferTimer);
        bufferTimer = null;
        gathering = null;
    }

    private void reportAll(Trigger reason) {
        DataSet dataSet = settings.dataSet;
        if (dataSet != null && settings.triggers.contains(reason)) {
            finishGathering();
            Instant now = ied.now();
            add(new ReportEntry(now, ReportEntry.all(ied, dataSet, reason, now)));
        }
    }

    final void restartIntegrity() {
        cancel(integrityTimer);
        integrityTimer = null;
        long period = settings.integrityMillis;
        if (period > 0 && settings.triggers.contains(Trigger.INTEGRITY) && keepsIntegrity()) {
            integrityTimer = ied.every(period, () -> reportAll(Trigger.INTEGRITY));
        }
    }

    final void purge() {
        stopGathering();
        buffer.purge();
    }

    private void add(ReportEntry entry) {
        buffer.add(entry);
        send();
    }

    private void send() {
        // A write can make the link writable again, and the next report must not get between two segments.
        if (!sending) {
            sending = true;
            try {
                sendUnsent();
            } finally {
                sending = false;
            }
        }
    }

    private void sendUnsent() {
        for (Session to = subscriber; to != null && buffer.hasUnsent() && to.readyForReport(); to = subscriber) {
            boolean overflow = buffer.overflow();
            ReportEntry entry = buffer.take();
            ReportEncoder encoder = new ReportEncoder(this, entry, buffer.lastSentId(), sequenceNumber, overflow);
            sequenceNumber = (sequenceNumber + 1) & (buffered() ? 0xFFFF : 0xFF);
            if (!buffered() && !buffer.hasUnsent()) {
                buffer.purge();
            }
            List<ReportEntry.Item> carried = new ArrayList<>(entry.items());
            encoder.encode(to.maxPduSize(), carried::remove).forEach(to::send);
            for (ReportEntry.Item item : carried) {
                if (item.trace() != null && to.isOpen()) {
                    item.trace().run();
                }
            }
        }
    }

    @Override
    final void onWritable(Session session) {
        if (session.equals(subscriber)) {
            send();
        }
    }

    @Override
    void onClosed(Session session) {
        if (session.equals(subscriber)) {
            disable();
            Tracking.changed(ied, node, Tracking.Service.INTERNAL_CHANGE);
        }
    }

    @Override
    final void onRunningChanged() {
        restartIntegrity();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Two associations can each have a data set of one name and content.
    final boolean uses(DataSet dataSet) {
        return dataSet == settings.dataSet;
    }
}
