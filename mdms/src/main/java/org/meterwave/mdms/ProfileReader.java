package org.meterwave.mdms;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.LogClient;
import org.meterwave.iec61850.client.LogPage;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.mdms.profile.Finding;
import org.meterwave.mdms.profile.Register;
import org.meterwave.mdms.profile.Source;
import org.meterwave.mdms.profile.Timeline;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.settings.Spelling;

/**
 * Reads each meter's load profile from its log, from the last entry stored. Unlike a poll, a read waits for its meter
 * and tries again, until the next scheduled read takes its place.
 */
final class ProfileReader {
    private final Headend headend;
    private final Register.Rules rules;
    private final Dates dates;
    private final Map<Integer, Log> logs = new HashMap<>();

    ProfileReader(Headend headend, Dates dates) {
        this.dates = dates;
        this.headend = headend;
        rules = new Register.Rules(
                headend.settings.validation().period(),
                headend.settings.validation().maxWatts(),
                headend.settings.validation().maxExportWatts().orElse(0.0));
    }

    void resume(Session meter, Row.LogCursor cursor) {
        Log log = log(meter);
        log.lastAt = Instant.ofEpochMilli(cursor.at());
        log.lastId = new Data.OctetString(HexFormat.of().parseHex(cursor.entryId()));
        log.timeline.recall(new Timeline.Memory(cursor.shift(), cursor.gapFrom(), cursor.gapFromWh(), cursor.gapTo()));
    }

    void resume(Session meter, Row.ProfileValue value) {
        log(meter).timeline.resume(value.at(), value.energyWh());
    }

    /** Forgets how far a meter's log is stored. A page that is on its way would continue from there, and is dropped. */
    void forget(Session meter) {
        Log log = logs.get(meter.index);
        if (log != null) {
            log.timeline = new Timeline(rules);
            log.rewind();
            log.outdated = log.asking;
        }
    }

    /** A read falls due. One that is still waiting fails, unless the meter is just answering it. */
    void read(Session meter, Instant dueAt) {
        Log log = log(meter);
        if (!log.asking && !log.wanted.isEmpty()) {
            log.end(log.obstacle);
        }
        log.wanted.add(headend.due(Flow.INTERVAL_READ, meter, dueAt));
        log.proceed();
    }

    /** A meter whose log has been read before has had a gap. */
    void onAssociated(Session meter) {
        Log log = logs.get(meter.index);
        if (log != null) {
            if (log.wanted.isEmpty()) {
                log.wanted.add(headend.due(Flow.BACKFILL, meter));
            }
            log.proceed();
        }
    }

    private Log log(Session meter) {
        return logs.computeIfAbsent(meter.index, index -> new Log(meter));
    }

    /** How far one meter's log has been read, and who waits for the rest. */
    private final class Log {
        private final Session meter;

        private final List<Exchange> wanted = new ArrayList<>(1);
        private Timeline timeline = new Timeline(rules);
        private Instant lastAt = Data.BinaryTime.ZERO.toInstant();
        private Data.OctetString lastId = ReportSettings.FROM_OLDEST;
        private Failure obstacle = Failure.of(Cause.NOT_ASSOCIATED);
        private @Nullable Failure unreadable;

        /** When the log was last seen to go on from the cursor, by our clock. */
        private Instant soundAt = Instant.EPOCH;

        private boolean outdated;
        private boolean asking;
        private boolean retrying;

        Log(Session meter) {
            this.meter = meter;
        }

        void proceed() {
            if (asking || wanted.isEmpty()) {
                return;
            }
            if (!meter.isAssociated() || headend.store.isBehind()) {
                stall(Failure.of(meter.isAssociated() ? Cause.STORE_BEHIND : Cause.NOT_ASSOCIATED));
                return;
            }
            asking = true;
            wanted.forEach(headend::sending);
            outdated = false;
            meter.ask(
                    wanted.get(0),
                    connection -> nextPage(connection.withTimeout(headend.settings.logTimeout())),
                    this::receive,
                    failure -> {
                        asking = false;
                        if (failure.isOfLink()) {
                            stall(failure);
                        } else {
                            end(failure);
                        }
                    });
        }

        /**
         * A log that has begun again at an earlier date has nothing after the cursor, and would seem merely quiet. So
         * one that has been quiet for too long is asked for its newest date, and if need be is read from its start.
         */
        private CompletableFuture<LogPage> nextPage(IedConnection connection) {
            Layout.Profile profile = meter.layout().profile();
            LogClient log = connection.log(profile.log());
            return log.after(lastAt, lastId).thenCompose(page -> {
                boolean overdue =
                        headend.now().isAfter(soundAt.plus(rules.period().multipliedBy(2)));
                if (page.entries().isEmpty() && !overdue) {
                    return completedFuture(page);
                }
                soundAt = headend.now();
                if (!page.entries().isEmpty() || lastId.equals(ReportSettings.FROM_OLDEST)) {
                    return completedFuture(page);
                }
                return Directory.unlessRefused(
                                connection.readAll(List.of(profile.block().child("NewEntrTm"))),
                                () -> completedFuture(List.of()))
                        .thenCompose(
                                answer -> endsBeforeCursor(answer) ? log.after(lastAt, lastId) : completedFuture(page));
            });
        }

        /** If so, the cursor goes back to the start. */
        private boolean endsBeforeCursor(List<AccessResult> answer) {
            if (answer.isEmpty()
                    || !(answer.get(0) instanceof Data.BinaryTime newest)
                    || newest.equals(Data.BinaryTime.ZERO)
                    || !newest.toInstant().isBefore(lastAt)) {
                return false;
            }
            dates.compare(meter, lastAt.toEpochMilli(), newest.toInstant().toEpochMilli());
            rewind();
            return true;
        }

        void rewind() {
            lastAt = Data.BinaryTime.ZERO.toInstant();
            lastId = ReportSettings.FROM_OLDEST;
        }

        /** Estimates what cannot be read just now. A meter with no association is tried when it has one again. */
        private void stall(Failure failure) {
            obstacle = failure;
            if (!headend.store.isBehind()) {
                List<Row> rows = new ArrayList<>();
                timeline.extrapolate(headend.now().toEpochMilli(), into(rows));
                headend.store.add(rows);
            }
            if (meter.isAssociated() && !retrying) {
                retrying = true;
                headend.after(meter.backoff(), () -> {
                    retrying = false;
                    proceed();
                });
            }
        }

        private void receive(LogPage page) {
            asking = false;
            if (outdated) {
                proceed();
                return;
            }
            if (headend.store.isFull()) {
                stall(Failure.of(Cause.STORE_BEHIND));
                return;
            }
            Instant fromAt = lastAt;
            Data.OctetString fromId = lastId;
            List<LogEntry> entries = page.entries();
            store(entries);
            if (page.moreFollows() && !entries.isEmpty()) {
                // Readable or not, these are in the way of the rest.
                pass(entries.get(entries.size() - 1));
            }
            boolean advanced = !lastAt.equals(fromAt) || !lastId.equals(fromId);
            if (page.moreFollows() && advanced) {
                proceed();
            } else {
                Failure first = unreadable;
                unreadable = null;
                end(first);
            }
        }

        /**
         * The stored cursor goes into the transaction of the entries. It passes one that cannot be read only on the way
         * to one that can, so that a later process asks again for a log of a shape that this one does not understand.
         * Nor does it pass one whose date is in doubt, since that doubt is not stored.
         */
        private void store(List<LogEntry> entries) {
            List<Row> rows = new ArrayList<>();
            Row.LogCursor cursor = null;
            for (LogEntry entry : entries) {
                try {
                    validate(entry, rows);
                    pass(entry);
                    cursor = timeline.isInDoubt() ? cursor : cursor();
                } catch (MmsException e) {
                    if (unreadable == null) {
                        Failure fault = Failure.of(e);
                        unreadable = new Failure(fault.cause(), "log entry of " + entry.time() + ": " + fault.detail());
                    }
                }
            }
            if (!rows.isEmpty()) {
                Optional.ofNullable(cursor).ifPresent(rows::add);
                headend.store.add(rows);
            }
        }

        private Row.LogCursor cursor() {
            Timeline.Memory memory = timeline.memory();
            return new Row.LogCursor(
                    meter.id(),
                    lastAt.toEpochMilli(),
                    lastId.toString(),
                    memory.shift(),
                    memory.gapFrom(),
                    memory.gapFromWh(),
                    memory.gapTo());
        }

        /** The next request asks for what follows this entry. */
        private void pass(LogEntry entry) {
            lastAt = entry.time();
            lastId = entry.entryId();
        }

        private void validate(LogEntry entry, List<Row> rows) {
            long at = entry.time().toEpochMilli();
            Layout.Profile profile = meter.layout().profile();
            for (LogEntry.Item item : entry.items()) {
                if (item.reference().toMmsString().endsWith("/" + profile.register())) {
                    // In a whole counter the value comes first, and the quality is the only bit string.
                    List<Data> counter = item.value() instanceof Data.Structure whole
                                    && !whole.components().isEmpty()
                            ? whole.components()
                            : List.of(item.value());
                    long energyWh = Math.round((double) Shapes.integer(counter.get(0)) * profile.whPerCount());
                    boolean good = counter.stream()
                            .filter(Data.BitString.class::isInstance)
                            .allMatch(Shapes::isGood);
                    boolean doubted = timeline.isInDoubt();
                    Finding finding =
                            timeline.accept(at, energyWh, good, headend.now().toEpochMilli(), into(rows));
                    if (finding == Finding.DATE_JUMP && !doubted) {
                        headend.notices.warn(
                                Notices.Kind.LOG_DATES,
                                meter.id(),
                                "the dates in its log jump from " + lastAt + " to " + entry.time());
                    } else if (finding == Finding.BACKWARDS && !rules.isNet()) {
                        headend.notices.warn(
                                Notices.Kind.REGISTER_FALLS,
                                meter.id(),
                                "its register has fallen by " + entry.time()
                                        + ", so the load profile gets an estimate. If it feeds the grid,"
                                        + " set mdms.validation.max_export");
                    }
                    rows.add(new Row.LogEntry(
                            meter.id(),
                            at,
                            entry.entryId().toString(),
                            energyWh,
                            Spelling.label(finding),
                            headend.now().toEpochMilli()));
                }
            }
        }

        private Timeline.Sink into(List<Row> rows) {
            return new Timeline.Sink() {
                @Override
                public void value(long at, long energyWh, Source source) {
                    rows.add(new Row.ProfileValue(meter.id(), at, energyWh, Spelling.label(source)));
                }

                @Override
                public void retractAfter(long at) {
                    rows.add(new Row.Retraction(meter.id(), at));
                }
            };
        }

        void end(@Nullable Failure failure) {
            List<Exchange> ended = List.copyOf(wanted);
            wanted.clear();
            ended.forEach(exchange -> headend.end(exchange, failure));
        }
    }
}
