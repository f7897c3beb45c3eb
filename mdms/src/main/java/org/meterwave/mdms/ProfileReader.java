package org.meterwave.mdms;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.client.LogPage;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.mdms.profile.Finding;
import org.meterwave.mdms.profile.Register;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.Data;
import org.meterwave.settings.Spelling;

/**
 * Reads each meter's load profile from its log, from the last entry stored. Unlike a poll, a read waits for its meter
 * and tries again, until the next scheduled read takes its place.
 */
final class ProfileReader {
    private final Headend headend;
    private final Register.Rules rules;
    private final Map<Integer, Log> logs = new HashMap<>();

    ProfileReader(Headend headend) {
        this.headend = headend;
        rules = new Register.Rules(
                headend.settings.validation().period(),
                headend.settings.validation().maxWatts());
    }

    void resume(Session meter, Row.LogCursor cursor) {
        Log log = log(meter);
        log.lastAt = Instant.ofEpochMilli(cursor.at());
        log.lastId = new Data.OctetString(HexFormat.of().parseHex(cursor.entryId()));
    }

    void resume(Session meter, Row.ProfileValue value) {
        log(meter).register.resume(value.at(), value.energyWh());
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
        private final Register register = new Register(rules);
        private final List<Exchange> wanted = new ArrayList<>(1);
        private Instant lastAt = Data.BinaryTime.ZERO.toInstant();
        private Data.OctetString lastId = ReportSettings.FROM_OLDEST;
        private Failure obstacle = Failure.of(Cause.NOT_ASSOCIATED);
        private @Nullable Failure unreadable;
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
            String name = meter.layout().at(BuiltIn.LOAD_PROFILE).toMmsString();
            meter.ask(
                    wanted.get(0),
                    connection -> connection
                            .withTimeout(headend.settings.logTimeout())
                            .log(name)
                            .after(lastAt, lastId),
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

        /** Estimates what cannot be read just now. A meter with no association is tried when it has one again. */
        private void stall(Failure failure) {
            obstacle = failure;
            if (!headend.store.isBehind()) {
                List<Row> rows = new ArrayList<>();
                register.extrapolate(headend.now().toEpochMilli(), into(rows));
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
         */
        private void store(List<LogEntry> entries) {
            List<Row> rows = new ArrayList<>();
            for (LogEntry entry : entries) {
                try {
                    validate(entry, rows);
                    pass(entry);
                } catch (MmsException e) {
                    if (unreadable == null) {
                        Failure fault = Failure.of(e);
                        unreadable = new Failure(fault.cause(), "log entry of " + entry.time() + ": " + fault.detail());
                    }
                }
            }
            if (!rows.isEmpty()) {
                rows.add(new Row.LogCursor(meter.id(), lastAt.toEpochMilli(), lastId.toString()));
                headend.store.add(rows);
            }
        }

        /** The next request asks for what follows this entry. */
        private void pass(LogEntry entry) {
            lastAt = entry.time();
            lastId = entry.entryId();
        }

        private void validate(LogEntry entry, List<Row> rows) {
            long at = entry.time().toEpochMilli();
            for (LogEntry.Item item : entry.items()) {
                if (item.reference().toMmsString().endsWith("/" + BuiltIn.ACTIVE_ENERGY)) {
                    List<Data> counter = Shapes.parts(item.value(), 3);
                    long energyWh = Shapes.integer(counter.get(0));
                    Finding finding = register.accept(at, energyWh, Shapes.isGood(counter.get(1)), into(rows));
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

        private Register.Sink into(List<Row> rows) {
            return (at, energyWh, source) ->
                    rows.add(new Row.ProfileValue(meter.id(), at, energyWh, Spelling.label(source)));
        }

        void end(@Nullable Failure failure) {
            List<Exchange> ended = List.copyOf(wanted);
            wanted.clear();
            ended.forEach(exchange -> headend.end(exchange, failure));
        }
    }
}
