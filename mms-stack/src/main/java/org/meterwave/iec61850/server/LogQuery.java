package org.meterwave.iec61850.server;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.pdu.PduCodec;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.mms.pdu.ServiceError;

/** One MMS ReadJournal: QueryLogByTime or QueryLogAfter. It looks only at the entries that it is about to send. */
record LogQuery(Ied ied, LogSource log, ReadJournal.Request request) {
    static ReadJournal.Response answer(Session session, ReadJournal.Request request) throws Refusal {
        Ied ied = session.ied();
        LogicalDevice device = DirectoryService.device(ied, request.journal().domain());
        if (!device.logs().contains(request.journal().item())) {
            throw new Refusal(ServiceError.OBJECT_NON_EXISTENT);
        }
        LogSource log = ied.blocks().log(device.inst() + '/' + request.journal().item());
        return new LogQuery(ied, log, request).page(session.maxPduSize());
    }

    private ReadJournal.Response page(int maxPduSize) {
        long from = start();
        long end = request.endTime() == null ? log.last() + 1 : firstAfter(millis(request.endTime()));
        Integer count = request.count();
        if (count != null && count < 0) {
            end = request.startTime() == null && request.startEntry() == null ? end : from;
            from = Math.max(log.first(), end + count);
        } else if (count != null) {
            end = Math.min(end, from + count);
        }
        if (request.after() != null) {
            from = Math.max(from, after(request.after()));
        }
        List<ReadJournal.Entry> entries = new ArrayList<>();
        int size = 0;
        // A low estimate of the size, so that the candidates overfill the page if there is more to come.
        for (long number = from; number < end && (size <= maxPduSize || entries.size() < 2); number++) {
            List<ReadJournal.Value> values = values(number);
            if (!values.isEmpty()) {
                entries.add(
                        new ReadJournal.Entry(EntryIds.encode(number), Data.BinaryTime.of(log.time(number)), values));
                size += values.stream()
                        .mapToInt(value -> value.tag().length() + PduCodec.sizeOf(value.value()))
                        .sum();
            }
        }
        return ReadJournal.Response.page(entries, maxPduSize);
    }

    private long start() {
        if (request.startTime() != null) {
            return firstAfter(millis(request.startTime()) - 1);
        }
        long entry = request.startEntry() == null ? 0 : EntryIds.decode(request.startEntry());
        return Math.min(Math.max(log.first(), entry), log.last() + 1);
    }

    /** The entry after a position. If the log has no entry of that ID, the position's time decides. */
    private long after(ReadJournal.Position position) {
        long entry = EntryIds.decode(position.id());
        return entry >= log.first() && entry <= log.last() ? entry + 1 : firstAfter(millis(position.time()));
    }

    /** The number of the first entry that is later than a time, which may be one past the last. */
    private long firstAfter(long millis) {
        long low = log.first();
        long high = log.last() + 1;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (log.time(middle).toEpochMilli() > millis) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static long millis(Data.BinaryTime time) {
        return time.toInstant().toEpochMilli();
    }

    private List<ReadJournal.Value> values(long entry) {
        List<ReadJournal.Value> values = new ArrayList<>();
        for (LogSource.Item item : log.items(entry)) {
            String tag = ied.mmsName(item.node());
            if (request.tags().isEmpty() || request.tags().contains(tag)) {
                values.add(new ReadJournal.Value(tag, item.value()));
                if (!item.reasons().isEmpty()) {
                    values.add(new ReadJournal.Value(LogEntry.REASON_TAG, Trigger.encodeForLog(item.reasons())));
                }
            }
        }
        return values;
    }
}
