package org.meterwave.iec61850.client;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.pdu.ReadJournal;

/** Queries one log, a page at a time. */
public final class LogClient {
    private static final Data.BinaryTime LATEST = new Data.BinaryTime(86_399_999, 0xFFFF);

    private final Caller caller;
    private final ObjectName log;

    LogClient(Caller caller, ObjectName log) {
        this.caller = caller;
        this.log = log;
    }

    /** QueryLogByTime. Both ends are included. */
    public CompletableFuture<LogPage> between(Instant from, Instant to) {
        return query(ReadJournal.Request.byTime(log, bound(from), bound(to)));
    }

    /**
     * QueryLogAfter. If the log no longer has that entry, the page starts with the first that is later than it. It has
     * no end, so when it continues {@link #between}, the caller has to stop at its own.
     */
    public CompletableFuture<LogPage> after(Instant time, Data.OctetString entryId) {
        return query(ReadJournal.Request.after(log, new ReadJournal.Position(bound(time), entryId)));
    }

    /** No entry lies outside 1984 to 2163, so a bound beyond those years is as good as their edge. */
    private static Data.BinaryTime bound(Instant time) {
        if (time.isBefore(Data.BinaryTime.ZERO.toInstant())) {
            return Data.BinaryTime.ZERO;
        }
        return time.isAfter(LATEST.toInstant()) ? LATEST : Data.BinaryTime.of(time);
    }

    private CompletableFuture<LogPage> query(ReadJournal.Request request) {
        return caller.call(request)
                .thenApply(response -> new LogPage(
                        response.entries().stream().map(LogClient::decode).toList(), response.moreFollows()));
    }

    private static LogEntry decode(ReadJournal.Entry entry) {
        List<LogEntry.Item> items = new ArrayList<>();
        for (ReadJournal.Value value : entry.values()) {
            if (!value.tag().equals(LogEntry.REASON_TAG)) {
                items.add(new LogEntry.Item(ReportDecoder.reference(value.tag()), value.value(), Set.of()));
            } else if (!items.isEmpty() && value.value() instanceof Data.BitString reasons) {
                LogEntry.Item item = items.remove(items.size() - 1);
                items.add(new LogEntry.Item(item.reference(), item.value(), Trigger.decode(reasons)));
            }
        }
        return new LogEntry(entry.id(), entry.time().toInstant(), items);
    }
}
