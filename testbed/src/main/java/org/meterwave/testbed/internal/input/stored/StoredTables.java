package org.meterwave.testbed.internal.input.stored;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.mdms.store.Location;
import org.meterwave.mdms.store.Query;
import org.meterwave.meters.MeterEvent;
import org.meterwave.settings.Origin;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.input.GridColumns;
import org.meterwave.testbed.internal.input.PowerEvent;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.time.Stamp;

/** Gathers the rows of tables of events and of readings, from files and queries alike. */
final class StoredTables {
    private static final Column METER = Column.required("meter_id", "meter", "meter_number", "device_id", "device")
            .or(GridColumns.METER);
    private static final Column EVENT = Column.optional("event", "event_type", "event_name", "kind");
    private static final Column TIME = Column.optional(
            "time",
            "timestamp",
            "date_time",
            "date/time",
            "event_time",
            "time_utc",
            "timestamp_utc",
            "at",
            "occurred_at");
    private static final Column DATE = Column.optional("date", "event_date");
    private static final Column SECONDS = Column.optional("time_s", "offset_s", "seconds");
    private static final Column MILLIS = Column.optional("time_ms", "offset_ms", "at_ms", "occurred_at_ms");
    private static final Column STORED_AT = Column.optional("stored_at", "stored_at_ms");
    private static final Column RECEIVED_AT = Column.optional("received_at", "received_at_ms");
    private static final Column CODE = Column.optional("code");
    private static final Column WH = Column.optional("energy_wh", "wh", "tot_wh");
    private static final Column KWH = Column.optional("energy_kwh", "kwh");
    private static final Column SOURCE = Column.optional("source");
    private static final List<Column> COLUMNS =
            List.of(METER, EVENT, TIME, DATE, SECONDS, MILLIS, STORED_AT, RECEIVED_AT, CODE, WH, KWH, SOURCE);

    private static final List<String> ESTIMATES = List.of("interpolated", "extrapolated", "estimated");
    private static final List<String> ANY_EVENT = List.of("meter-event", "event", "tamper");
    private static final List<String> ANY_READING = List.of("interval-reading", "interval-read", "reading");

    /** An offset into a run has fewer digits than a Unix time has had since 2001. */
    private static final Pattern OFFSET_S = Pattern.compile("\\d{1,9}([.,]\\d+)?");

    private static final Pattern OFFSET_MS = Pattern.compile("\\d{1,12}([.,]\\d+)?");
    private static final int MOST_WORDS_SHOWN = 5;

    private final Instant start;
    private final ZoneId zone;
    private final List<Stored.Item> items = new ArrayList<>();
    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Integer> otherEvents = new TreeMap<>();

    private record Cells(Origin origin, Function<Column, Optional<String>> texts) {
        Optional<String> text(Column column) {
            return texts.apply(column);
        }

        <T> Optional<T> parsed(Column column, Function<String, T> parser) {
            try {
                return text(column).map(parser);
            } catch (IllegalArgumentException e) {
                throw refusal(column, String.valueOf(e.getMessage()));
            }
        }

        SettingException refusal(Column column, String problem) {
            return new SettingException(origin, column.name(), problem);
        }
    }

    /** For a run that began at {@code start}. Times that name no zone are in {@code zone}. */
    StoredTables(Instant start, ZoneId zone) {
        this.start = start;
        this.zone = zone;
    }

    void addFile(Path file) {
        List<String> absent = CsvFile.read(file, COLUMNS, row -> add(new Cells(row.origin(), row::text)))
                .absent();
        addColumns(file.toString(), column -> !absent.contains(column.name()));
    }

    /** Throws a {@code StoreFailure} if the database refuses. */
    void addQuery(Location database, String sql) {
        Map<Column, Integer> places = new HashMap<>();
        int[] count = {0};
        Query.asText(
                database,
                sql,
                headings -> {
                    for (Column column : COLUMNS) {
                        for (int i = 0; i < headings.size(); i++) {
                            String heading = headings.get(i);
                            if (column.owns(heading)) {
                                SettingException.require(
                                        places.put(column, i) == null,
                                        database.toString(),
                                        "the query gives two columns for " + column.name());
                            }
                        }
                    }
                    addColumns("the query on " + database, places::containsKey);
                },
                row -> add(new Cells(
                        new Origin(database + ", row " + ++count[0] + " of the query", Path.of("")),
                        column -> Optional.ofNullable(places.get(column))
                                .map(row::get)
                                .map(String::strip)
                                .filter(text -> !text.isEmpty()))));
    }

    /** A place that has not even headings holds nothing, of any kind that it might have held. */
    void addNothing(String why, List<Kind> expected) {
        kinds.addAll(expected);
        notes.add(why);
    }

    Stored all() {
        List<String> remarks = new ArrayList<>(notes);
        if (!otherEvents.isEmpty()) {
            remarks.add("Rows with other events were passed over: "
                    + otherEvents.entrySet().stream()
                            .limit(MOST_WORDS_SHOWN)
                            .map(word -> word.getValue() + " of '" + word.getKey() + "'")
                            .collect(Collectors.joining(", "))
                    + (otherEvents.size() > MOST_WORDS_SHOWN ? " and more" : ""));
        }
        return new Stored(items, kinds, remarks);
    }

    private void addColumns(String table, Predicate<Column> has) {
        boolean readings = has.test(WH) || has.test(KWH);
        SettingException.require(
                has.test(METER)
                        && Stream.of(TIME, DATE, SECONDS, MILLIS).anyMatch(has)
                        && (readings || has.test(EVENT)),
                table,
                "needs the columns meter_id, event and time; or for readings meter_id, time and energy_wh");
        kinds.addAll(has.test(EVENT) ? Kind.EVENTS : List.of());
        kinds.addAll(readings ? List.of(Kind.INTERVAL_READING) : List.of());
    }

    private void add(Cells row) {
        String word = row.text(EVENT).orElse("");
        if (word.isEmpty() || isOneOf(ANY_READING, word)) {
            addReading(row);
            return;
        }
        Optional<PowerEvent> power = PowerEvent.of(word);
        if (power.isPresent()) {
            add(row, power.get() == PowerEvent.OUTAGE ? Kind.LAST_GASP : Kind.RESTORATION, Optional.empty());
        } else if (isOneOf(ANY_EVENT, word)) {
            add(
                    row,
                    Kind.METER_EVENT,
                    row.text(CODE).filter(code -> code.matches("\\d{1,9}")).map(Double::valueOf));
        } else {
            Stream.of(MeterEvent.values())
                    .filter(event -> Spelling.same(Spelling.label(event), word))
                    .findFirst()
                    .ifPresentOrElse(
                            event -> add(row, Kind.METER_EVENT, Optional.of((double) event.code())),
                            () -> otherEvents.merge(word, 1, Integer::sum));
        }
    }

    private void addReading(Cells row) {
        if (row.text(SOURCE).filter(source -> isOneOf(ESTIMATES, source)).isEmpty()) {
            double energyWh = row.parsed(WH, text -> Quantities.parse(text, Unit.NONE))
                    .or(() -> row.parsed(KWH, text -> Quantities.parse(text, Unit.NONE) * 1000))
                    .orElseThrow(
                            () -> row.refusal(EVENT, "is missing; each row needs an event, or a reading's energy_wh"));
            add(row, Kind.INTERVAL_READING, Optional.of(energyWh));
        }
    }

    private void add(Cells row, Kind kind, Optional<Double> value) {
        items.add(new Stored.Item(
                kind,
                row.text(METER).orElseThrow(() -> row.refusal(METER, "is empty")),
                time(row),
                value,
                row.parsed(STORED_AT, this::instant).or(() -> row.parsed(RECEIVED_AT, this::instant)),
                row.origin().place()));
    }

    private Instant time(Cells row) {
        return row.parsed(
                        TIME,
                        time -> instant(
                                time.matches("\\d\\d?:.*") ? (row.text(DATE).orElse("") + " " + time).strip() : time))
                .or(() -> row.parsed(
                        SECONDS, number -> instant(OFFSET_S.matcher(number).matches() ? number + "s" : number)))
                .or(() -> row.parsed(
                        MILLIS, number -> instant(OFFSET_MS.matcher(number).matches() ? number + "ms" : number)))
                .or(() -> row.parsed(DATE, this::instant))
                .orElseThrow(() -> row.refusal(TIME, "is missing"));
    }

    /** The run's own date tells whether 03/04 is in March. */
    private Instant instant(String text) {
        Stamp stamp = Stamp.parse(text);
        Instant time = Stream.concat(stamp.dayFirst().stream(), stamp.monthFirst().stream())
                .min(Comparator.comparing(each -> Duration.between(start, each).abs()))
                .orElseThrow();
        if (stamp.kind() == Stamp.Kind.DURATION) {
            return start.plus(Duration.between(Instant.EPOCH, time));
        } else if (!stamp.kind().isDated()) {
            throw new IllegalArgumentException("'" + text + "' has no date");
        }
        return stamp.kind().isAbsolute()
                ? time
                : time.atZone(ZoneOffset.UTC).withZoneSameLocal(zone).toInstant();
    }

    private static boolean isOneOf(List<String> words, String word) {
        return words.stream().anyMatch(known -> Spelling.same(known, word));
    }
}
