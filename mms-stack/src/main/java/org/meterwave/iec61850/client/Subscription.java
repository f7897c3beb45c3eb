package org.meterwave.iec61850.client;

import static java.util.concurrent.CompletableFuture.failedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.ReportSettings.Field;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.WriteResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A report control block that this connection has enabled. A report that is malformed or lacks a segment aborts the
 * association: were it skipped, the client would resume after a later entry, and lose it for good.
 */
public final class Subscription {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);

    /** The inclusion string of a data set with more members than this would not fit any usual PDU. */
    private static final int MAX_ITEMS = 1 << 19;

    /** What is asked of a server that demands a reservation, if the settings name none. */
    private static final Duration LEAST_RESERVATION = Duration.ofSeconds(1);

    private enum State {
        /** Finding out the report ID; nothing is written yet. */
        IDENTIFYING,
        /** Some servers report before they answer, so reports are held until it is known that they are wanted. */
        ENABLING,
        OPEN,
        CLOSED
    }

    private final Caller caller;
    private final Reference block;
    private ReportSettings settings;
    private final Consumer<Report> listener;
    private final List<Report> held = new ArrayList<>(0);
    private State state = State.IDENTIFYING;
    private @Nullable String reportId;
    private boolean resumed = true;

    /** The items of the segments so far, and the number of the next. */
    private final List<Report.Item> assembled = new ArrayList<>(0);

    private long nextSegment;
    private boolean overflow;

    Subscription(Caller caller, Reference block, ReportSettings settings, Consumer<Report> listener) {
        if (block.fc() != Fc.RP && block.fc() != Fc.BR) {
            throw new IllegalArgumentException(block + " is not a report control block, which is under RP or BR");
        }
        this.caller = caller;
        this.block = block;
        this.settings = settings;
        this.listener = listener;
        learnId(settings.fields().get(Field.REPORT_ID));
    }

    /** False if the entry to resume after had left the buffer, so that reports start with the oldest that is there. */
    public boolean resumed() {
        return resumed;
    }

    /** Asks for a report of every member. */
    public CompletableFuture<Void> interrogate() {
        return write(ReportSettings.unchanged().withInterrogation());
    }

    /** Disables the block, and gives up its reservation. */
    public CompletableFuture<Void> close() {
        ReportSettings release = block.fc() == Fc.RP
                ? ReportSettings.unchanged().with(Field.RESERVED, Data.Bool.FALSE)
                : settings.fields().containsKey(Field.RESERVATION_TIME)
                        ? ReportSettings.unchanged().withReservation(Duration.ZERO)
                        : ReportSettings.unchanged();
        Map<Reference, Data> values = new LinkedHashMap<>();
        values.put(field(Field.ENABLED), Data.Bool.FALSE);
        values.putAll(values(release));
        return caller.onLoop(() -> state == State.CLOSED
                ? CompletableFuture.allOf()
                : caller.write(values).whenComplete((written, failure) -> forget()));
    }

    CompletableFuture<Subscription> open() {
        List<Subscription> all = caller.link().subscriptions;
        if (all.stream().anyMatch(other -> other.block.equals(block))) {
            return failedFuture(new IllegalStateException("this connection has already subscribed to " + block));
        }
        all.add(this);
        CompletableFuture<Subscription> opened = new CompletableFuture<>();
        identify(all).thenCompose(known -> enable()).whenComplete((enabled, failure) -> {
            if (failure != null) {
                forget();
                opened.completeExceptionally(Caller.cause(failure));
                return;
            }
            state = State.OPEN;
            opened.complete(this);
            held.forEach(this::deliver);
            held.clear();
        });
        return opened;
    }

    private CompletableFuture<Void> identify(List<Subscription> all) {
        List<Subscription> unnamed = all.size() < 2
                ? List.of()
                : all.stream().filter(other -> other.reportId == null).toList();
        List<Reference> ids =
                unnamed.stream().map(s -> s.field(Field.REPORT_ID)).toList();
        return new Reader(caller).readAll(ids).thenAccept(results -> {
            for (int i = 0; i < results.size(); i++) {
                unnamed.get(i).learnId(results.get(i));
            }
            if (reportId == null && unnamed.contains(this)) {
                Caller.value(field(Field.REPORT_ID), results.get(unnamed.indexOf(this)));
            }
            for (Subscription other : all) {
                if (other.active() && reportId != null && reportId.equals(other.reportId)) {
                    throw new IllegalStateException(block + " and " + other.block + " both have the report ID "
                            + reportId + "; give one another with ReportSettings.withReportId");
                }
            }
        });
    }

    private void learnId(@Nullable AccessResult value) {
        if (value instanceof Data.VisibleString id) {
            reportId = id.value().isEmpty() ? block.toMmsString() : id.value();
        }
    }

    private CompletableFuture<Void> enable() {
        state = State.ENABLING;
        ReportSettings enabling = settings.with(Field.ENABLED, Data.Bool.TRUE);
        Map<Reference, Data> values =
                values(block.fc() == Fc.RP ? enabling.with(Field.RESERVED, Data.Bool.TRUE) : enabling);
        List<Reference> fields = List.copyOf(values.keySet());
        return caller.write(fields, List.copyOf(values.values())).thenCompose(results -> {
            List<Reference> refused = IntStream.range(0, results.size())
                    .filter(i -> results.get(i) != WriteResult.SUCCESS)
                    .mapToObj(fields::get)
                    .toList();
            if (refused.isEmpty()) {
                return CompletableFuture.allOf();
            }
            if (block.fc() == Fc.BR
                    && refused.equals(List.of(field(Field.ENTRY_ID)))
                    && !results.contains(DataAccessError.TEMPORARILY_UNAVAILABLE)) {
                return restartFromOldest();
            }
            if (block.fc() == Fc.BR
                    && !settings.fields().containsKey(Field.RESERVATION_TIME)
                    && results.stream().allMatch(DataAccessError.OBJECT_ACCESS_DENIED::equals)) {
                return reserveAndEnable(() -> Caller.check(fields, results));
            }
            // Each field is written by itself, so the block may be enabled or reserved all the same.
            CompletableFuture<Void> undone = refused.size() == fields.size() ? CompletableFuture.allOf() : close();
            return undone.handle((closed, failure) -> results).thenAccept(all -> Caller.check(fields, all));
        });
    }

    /** An edition 2.1 server denies all until the block is reserved. If that is not the cause, the refusal stands. */
    private CompletableFuture<Void> reserveAndEnable(Runnable refusal) {
        ReportSettings reservation = ReportSettings.unchanged().withReservation(LEAST_RESERVATION);
        return write(reservation).handle((written, failure) -> failure == null).thenCompose(reserved -> {
            if (!reserved) {
                refusal.run();
            }
            settings = settings.withReservation(LEAST_RESERVATION);
            return enable();
        });
    }

    /** The block has started wherever it stood, which may be past entries that were sent but never received. */
    private CompletableFuture<Void> restartFromOldest() {
        resumed = false;
        return caller.write(field(Field.ENABLED), Data.Bool.FALSE).thenCompose(disabled -> {
            held.clear();
            return write(ReportSettings.unchanged()
                    .resumingAfter(ReportSettings.FROM_OLDEST)
                    .with(Field.ENABLED, Data.Bool.TRUE));
        });
    }

    private CompletableFuture<Void> write(ReportSettings fields) {
        return caller.write(values(fields));
    }

    private Map<Reference, Data> values(ReportSettings fields) {
        Map<Reference, Data> values = new LinkedHashMap<>();
        fields.fields().forEach((field, value) -> values.put(field(field), value));
        return values;
    }

    private Reference field(Field field) {
        return block.child(field.mmsName);
    }

    private void forget() {
        state = State.CLOSED;
        held.clear();
        caller.link().subscriptions.remove(this);
    }

    boolean active() {
        return state == State.ENABLING || state == State.OPEN;
    }

    @Nullable
    String reportId() {
        return reportId;
    }

    void onReport(List<AccessResult> results) {
        Report report;
        try {
            report = assemble(ReportDecoder.decode(results));
        } catch (MmsException e) {
            LOG.warn("{}: {}", block, e.getMessage());
            caller.link().closed.complete(e);
            caller.association().abort();
            return;
        }
        if (report != null && state == State.ENABLING) {
            held.add(report);
        } else if (report != null) {
            deliver(report);
        }
    }

    private void deliver(Report report) {
        try {
            listener.accept(report);
        } catch (RuntimeException e) {
            LOG.warn("A listener failed on a report of {}", block, e);
        }
    }

    /** The whole report, or null while segments are still to come. */
    private @Nullable Report assemble(ReportDecoder.Segment segment) {
        Report part = segment.report();
        if (segment.number() == 0 && state == State.ENABLING) {
            // A block that is restarted may have been stopped between two segments.
            nextSegment = 0;
            assembled.clear();
        }
        if (segment.number() != nextSegment || assembled.size() > MAX_ITEMS) {
            throw Caller.unexpected("segment " + segment.number() + " of a report in place of " + nextSegment);
        }
        if (nextSegment == 0 && !segment.moreFollow()) {
            return part;
        }
        overflow = part.overflow() || (nextSegment > 0 && overflow);
        assembled.addAll(part.items());
        if (segment.moreFollow()) {
            nextSegment++;
            return null;
        }
        Report whole = new Report(
                part.reportId(),
                part.sequenceNumber(),
                part.time(),
                part.dataSet(),
                overflow,
                part.entryId(),
                part.configRevision(),
                assembled);
        nextSegment = 0;
        assembled.clear();
        return whole;
    }
}
