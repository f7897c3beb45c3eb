package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.meterwave.iec61850.model.OptionalField;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.PduCodec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lays one entry out as InformationReports (IEC 61850-8-1, 17.2), in segments if it does not fit one PDU. */
record ReportEncoder(ReportBlock block, ReportEntry entry, long entryId, int sequenceNumber, boolean overflow) {
    private static final Logger LOG = LoggerFactory.getLogger(ReportEncoder.class);
    private static final VariableAccess RPT = new VariableAccess.NamedList(ObjectName.ofVmd("RPT"));

    /** What the three enclosing lengths, and SubSeqNum, can grow by as a segment fills. */
    private static final int GROWTH_BYTES = 3 * 3 + 2;

    List<InformationReport> encode(int maxPduSize, Consumer<ReportEntry.Item> leftOut) {
        InformationReport whole = segment(entry.items(), -1, false);
        if (PduCodec.sizeOf(whole) <= maxPduSize) {
            return List.of(whole);
        }
        int capacity = maxPduSize - PduCodec.sizeOf(segment(List.of(), 0, true)) - GROWTH_BYTES;
        List<InformationReport> segments = new ArrayList<>();
        List<ReportEntry.Item> batch = new ArrayList<>();
        int room = capacity;
        for (ReportEntry.Item item : entry.items()) {
            int size = body(List.of(item)).stream().mapToInt(PduCodec::sizeOf).sum();
            if (size > capacity) {
                LOG.warn("{} is left out of a report: it does not fit a PDU of {} bytes", name(item), maxPduSize);
                leftOut.accept(item);
                continue;
            }
            if (size > room) {
                segments.add(segment(batch, segments.size(), true));
                batch.clear();
                room = capacity;
            }
            batch.add(item);
            room -= size;
        }
        if (capacity > 0) {
            segments.add(segment(batch, segments.size(), false));
        }
        return segments;
    }

    /** A report of some items; {@code number} is -1 if it is not segmented. */
    private InformationReport segment(List<ReportEntry.Item> items, int number, boolean more) {
        ReportConfiguration settings = block.settings;
        Set<OptionalField> fields = EnumSet.noneOf(OptionalField.class);
        fields.addAll(settings.optionalFields);
        if (!block.buffered()) {
            fields.remove(OptionalField.BUFFER_OVERFLOW);
            fields.remove(OptionalField.ENTRY_ID);
        }
        if (number < 0) {
            fields.remove(OptionalField.SEGMENTATION);
        } else {
            fields.add(OptionalField.SEGMENTATION);
        }
        List<AccessResult> results = new ArrayList<>();
        results.add(new Data.VisibleString(
                settings.reportId.isEmpty() ? block.ied.mmsName(block.node) : settings.reportId));
        results.add(OptionalField.encode(fields));
        for (OptionalField field : fields) {
            switch (field) {
                case SEQUENCE_NUMBER -> results.add(new Data.Unsigned(sequenceNumber));
                case TIME -> results.add(Data.BinaryTime.of(entry.time()));
                case DATA_SET -> results.add(new Data.VisibleString(dataSet().reference(block.ied)));
                case BUFFER_OVERFLOW -> results.add(Data.Bool.of(overflow && number <= 0));
                case ENTRY_ID -> results.add(EntryIds.encode(entryId));
                case CONFIG_REVISION -> results.add(new Data.Unsigned(settings.configRevision));
                case SEGMENTATION -> results.addAll(List.of(new Data.Unsigned(number), Data.Bool.of(more)));
                case REASON, DATA_REFERENCE -> {}
            }
        }
        int[] included = items.stream().mapToInt(ReportEntry.Item::member).toArray();
        results.add(Data.BitString.of(dataSet().members().size(), included));
        results.addAll(body(items));
        return new InformationReport(RPT, results);
    }

    /** All references, then all values, then all reasons. */
    private List<AccessResult> body(List<ReportEntry.Item> items) {
        List<AccessResult> results = new ArrayList<>();
        if (block.settings.optionalFields.contains(OptionalField.DATA_REFERENCE)) {
            items.forEach(item -> results.add(new Data.VisibleString(name(item))));
        }
        items.forEach(item -> results.add(item.value()));
        if (block.settings.optionalFields.contains(OptionalField.REASON)) {
            items.forEach(item -> results.add(Trigger.encode(item.reasons())));
        }
        return results;
    }

    private String name(ReportEntry.Item item) {
        return block.ied.mmsName(dataSet().members().get(item.member()));
    }

    private DataSet dataSet() {
        return requireNonNull(block.settings.dataSet);
    }
}
