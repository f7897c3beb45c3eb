package org.meterwave.testbed.internal.input.outage;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.meterwave.settings.Origin;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.PowerEvent;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.scenario.Replay;
import org.meterwave.testbed.internal.input.scenario.Replay.Shape;
import org.meterwave.testbed.internal.input.time.DateOrder;
import org.meterwave.testbed.internal.input.time.RowTimes;
import org.meterwave.testbed.internal.input.time.Stamp;
import org.meterwave.testbed.internal.input.time.TimeColumn;

/**
 * One pass over a record's rows, in one order of day and month. It keeps only rows that lie in the window and that the
 * run is long enough to play, so that memory does not grow with the file.
 */
final class Pass {
    /** A row costs about this much, until its timer has run. */
    private static final long ENTRY_BYTES = 600;

    private static final int MAX_ENTRIES = 10_000_000;
    private static final int LEAST_TO_PRUNE = 20_000;

    final TimeColumn times;
    final Remarks remarks = new Remarks();
    final List<Entry> entries = new ArrayList<>();
    final Optional<Instant> from;
    final Series series = new Series();

    /** How many rows were in the window, those that were too late to keep included. */
    long picked;

    Instant first = Instant.MAX;
    Instant last = Instant.MIN;

    private final RecordLayout layout;
    private final Replay settings;
    private final Names names;
    private final DateOrder order;
    private final Duration length;
    private final Instant until;
    private final boolean namesPlaces;
    private final Optional<Replay.DurationUnit> unit;
    private final Map<Integer, Set<String>> conditions = new HashMap<>();
    private final long limit = Math.min(MAX_ENTRIES, Runtime.getRuntime().maxMemory() / ENTRY_BYTES);
    private Instant earliest = Instant.MAX;
    private long pruneAt = LEAST_TO_PRUNE;
    private boolean wrongOrder;

    Pass(RecordLayout layout, Replay settings, Names names, DateOrder order, Duration length) {
        this.layout = layout;
        this.settings = settings;
        this.names = names;
        this.order = order;
        this.length = length;
        times = new TimeColumn(settings.dateOrder());
        namesPlaces = layout.namesPlaces();
        unit = settings.durationUnit().or(() -> Cells.unitOf(layout.heading(Headings.DURATION)));
        from = settings.from().map(this::bound);
        until = settings.until().map(this::bound).orElse(Instant.MAX);
        for (String condition : settings.where()) {
            String[] sides = condition.split("=", 2);
            conditions
                    .computeIfAbsent(
                            layout.table.placeOf(sides[0], "where"),
                            unused -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER))
                    .add(sides[1].strip());
        }
    }

    /** Returns false as soon as a date shows that the order is the other one. */
    boolean read() {
        layout.table.read(layout.places, this::invalid, row -> {
            try {
                add(row);
            } catch (SettingException e) {
                if (!wrongOrder) {
                    invalid(e);
                }
            }
            if (entries.size() + series.size() >= pruneAt) {
                prune();
            }
            return !wrongOrder;
        });
        prune();
        return !wrongOrder;
    }

    private Instant bound(String text) {
        Stamp stamp = Stamp.parseDateOrTime(text);
        return stamp.in(order).or(stamp::dayFirst).or(stamp::monthFirst).orElseThrow();
    }

    private void invalid(SettingException refusal) {
        if (!settings.skipInvalid()) {
            throw new SettingException(
                    new Origin("", layout.table.file()),
                    "",
                    refusal.getMessage() + ". To skip and count such rows, write skip_invalid: true");
        }
        remarks.add(
                "skipped # that cannot be read, such as @",
                String.valueOf(refusal.getMessage()).replace(layout.table.file() + ":", "line "));
    }

    private void add(Row row) {
        boolean isSeries = layout.shape == Shape.SERIES;
        boolean wanted = conditions.isEmpty()
                || conditions.entrySet().stream()
                        .allMatch(condition -> condition.getValue().contains(row.cell(condition.getKey())));
        if (!wanted && !isSeries) {
            return;
        }
        Optional<PowerEvent> event = layout.has(Headings.EVENT)
                ? layout.event(row.required(Headings.EVENT))
                : Optional.of(PowerEvent.OUTAGE);
        if (event.isEmpty()) {
            remarks.add(
                    "skipped # of other events: @. To play one, list it in outage_words or restoration_words",
                    "'" + row.required(Headings.EVENT) + "'");
            return;
        }
        Instant time = start(row);
        first = time.isBefore(first) ? time : first;
        last = time.isAfter(last) ? time : last;
        if (!time.isBefore(until)) {
            return;
        }
        boolean early = from.isPresent() && time.isBefore(from.get());
        if (isSeries) {
            series.taken(time, early);
            if (wanted) {
                addCount(row, time, early);
            }
        } else {
            addChange(row, time, early, event.get());
        }
    }

    private void addChange(Row row, Instant time, boolean early, PowerEvent event) {
        boolean restores = event == PowerEvent.RESTORATION
                && (layout.shape == Shape.EVENTS || row.value(Headings.END).isEmpty());
        Optional<Instant> end = restores ? Optional.empty() : end(row, time);
        if (layout.shape == Shape.EVENTS && end.equals(Optional.of(time))) {
            // A log cannot yet know the duration when power fails, and leaves it at zero.
            end = Optional.empty();
        }
        if (early && end.filter(from.orElseThrow()::isBefore).isEmpty()) {
            return;
        } else if (end.isPresent() && end.get().isBefore(time)) {
            throw row.refusal(Headings.END, "lies before the start");
        } else if (end.isPresent() && end.get().equals(time)) {
            remarks.add("skipped # of outages that last no time (line @)", Integer.toString(row.line()));
            return;
        }
        if (restores) {
            doubtRestoration(row);
        }
        entry(row, early ? from.orElseThrow() : time, end, restores).ifPresent(entry -> keep(entry, row));
    }

    /** In a list of incidents, "restored" may be what became of an outage, and not what happened at that time. */
    private void doubtRestoration(Row row) {
        if (layout.shape == Shape.INCIDENTS && settings.shape().isEmpty()) {
            remarks.add(
                    "taking # as the return of power (line @). If they are outages that are over, write"
                            + " columns: {event: none}; if the record is a log, shape: events",
                    Integer.toString(row.line()));
        }
    }

    private void addCount(Row row, Instant time, boolean early) {
        entry(row, time, Optional.empty(), false).ifPresent(entry -> {
            series.counted(entry, early);
            if (!early) {
                keep(entry, row);
            }
        });
    }

    private Optional<Entry> entry(Row row, Instant time, Optional<Instant> end, boolean restores) {
        Spot spot = namesPlaces
                ? Spot.of(row)
                        .orElseThrow(() -> new SettingException(
                                row.origin(), "", "names no meter_id, feeder, substation or element"))
                : Spot.EVERYWHERE;
        if (settings.skipUnknown() && !names.has(spot)) {
            remarks.add("skipped # about what the fleet lacks: @", spot.name());
            return Optional.empty();
        }
        OptionalInt customers = OptionalInt.empty();
        boolean isLoggedMeter = layout.shape == Shape.EVENTS && spot.level() == Level.METER;
        if (!isLoggedMeter && row.value(Headings.CUSTOMERS).isPresent()) {
            customers = count(row, restores);
        } else if (layout.shape == Shape.SERIES
                || (layout.has(Headings.CUSTOMERS) && spot.level() != Level.METER && !restores)) {
            if (layout.shape == Shape.SERIES || row.text(Headings.CUSTOMERS).isPresent()) {
                remarks.add("skipped # whose count of customers is not known (line @)", Integer.toString(row.line()));
                return Optional.empty();
            }
            remarks.add(
                    "cutting the whole element for # with no count of customers (line @)",
                    Integer.toString(row.line()));
        }
        return Optional.of(new Entry(
                row.line(),
                time,
                end,
                spot,
                restores,
                customers,
                row.text(Headings.INCIDENT).orElse("")));
    }

    /** A restoration with a count of 0 says that nobody is left out. */
    private OptionalInt count(Row row, boolean restores) {
        int count = row.parsed(Headings.CUSTOMERS, Cells::count).orElseThrow();
        if (restores && count == 0) {
            return OptionalInt.empty();
        } else if (layout.has(Headings.EVENT) && !layout.isGiven(Headings.CUSTOMERS)) {
            remarks.add(
                    "in #, only as many meters as '@' counts lose power or regain it. Write columns: {customers: none}"
                            + " for the whole element, or name that column to confirm it",
                    layout.heading(Headings.CUSTOMERS));
        }
        return OptionalInt.of(count);
    }

    private void keep(Entry entry, Row row) {
        if (!entry.customers().equals(OptionalInt.of(0)) || layout.shape == Shape.SERIES) {
            picked++;
            earliest = entry.time().isBefore(earliest) ? entry.time() : earliest;
            if (entry.time().isBefore(earliest.plus(length))) {
                entries.add(entry);
                layout.see(row);
                if (!entry.restores() && !entry.customers().equals(OptionalInt.of(0))) {
                    layout.denial(row, entry.end().isPresent())
                            .ifPresent(cell ->
                                    remarks.add("playing # as outages in spite of @. To pick rows, use where", cell));
                }
            }
        } else {
            remarks.add("skipped # with a count of 0 (line @)", Integer.toString(row.line()));
        }
    }

    private void prune() {
        if (picked > 0) {
            Instant horizon = earliest.plus(length);
            entries.removeIf(entry -> !entry.time().isBefore(horizon));
            series.forgetFrom(horizon);
        }
        long held = (long) entries.size() + series.size();
        if (held > limit) {
            throw TextFile.refusal(
                    layout.table.file(),
                    "has more than " + limit
                            + " rows to play, which is all that fits in memory. Pick fewer with from, until"
                            + " or where, or allow more, as in JAVA_OPTS=-Xmx8g");
        }
        pruneAt = Math.min(limit + LEAST_TO_PRUNE, Math.max(LEAST_TO_PRUNE, 2 * held));
    }

    private String startDate(Row row) {
        return row.text(Headings.START_DATE).or(() -> row.text(Headings.DATE)).orElse("");
    }

    private Instant start(Row row) {
        Column column = layout.places.containsKey(Headings.START) ? Headings.START : Headings.TIME;
        String text = RowTimes.join(startDate(row), row.text(column).orElse(""));
        if (!text.isEmpty()) {
            return instant(row, column, () -> times.read(text));
        }
        Stamp offset = row.parsed(Headings.SECONDS, number -> Stamp.after(Quantities.duration(number + "s")))
                .or(() -> row.parsed(Headings.MILLIS, number -> Stamp.after(Quantities.duration(number + "ms"))))
                .orElseThrow(() -> row.refusal(column, "is missing; each row needs a time, time_s or time_ms"));
        return instant(row, column, () -> times.add(offset));
    }

    private Optional<Instant> end(Row row, Instant start) {
        String date = row.value(Headings.END_DATE).orElse("");
        String time = row.value(Headings.END).orElse("");
        if (date.isEmpty() && time.isEmpty()) {
            return row.value(Headings.DURATION).isEmpty()
                    ? Optional.empty()
                    : row.parsed(Headings.DURATION, text -> start.plus(Cells.duration(text, unit)));
        }
        // A time of day alone is the first such after the start, so an outage may run past midnight.
        boolean undated =
                date.isEmpty() && RowTimes.isTimeOfDay(time) && !startDate(row).isEmpty();
        Instant end =
                instant(row, Headings.END, () -> times.read(RowTimes.join(undated ? startDate(row) : date, time)));
        return Optional.of(undated && end.isBefore(start) ? end.plus(Duration.ofDays(1)) : end);
    }

    private Instant instant(Row row, Column column, Supplier<Stamp> reader) {
        try {
            Optional<Instant> time = reader.get().in(order);
            wrongOrder = time.isEmpty();
            return time.orElseThrow(() -> new IllegalArgumentException("has day and month in the other order"));
        } catch (IllegalArgumentException e) {
            throw row.refusal(column, String.valueOf(e.getMessage()));
        }
    }
}
