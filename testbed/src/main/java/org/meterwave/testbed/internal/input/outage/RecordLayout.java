package org.meterwave.testbed.internal.input.outage;

import static org.meterwave.testbed.internal.input.outage.Headings.CUSTOMERS;
import static org.meterwave.testbed.internal.input.outage.Headings.DATE;
import static org.meterwave.testbed.internal.input.outage.Headings.DURATION;
import static org.meterwave.testbed.internal.input.outage.Headings.END;
import static org.meterwave.testbed.internal.input.outage.Headings.END_DATE;
import static org.meterwave.testbed.internal.input.outage.Headings.EVENT;
import static org.meterwave.testbed.internal.input.outage.Headings.INCIDENT;
import static org.meterwave.testbed.internal.input.outage.Headings.MILLIS;
import static org.meterwave.testbed.internal.input.outage.Headings.SECONDS;
import static org.meterwave.testbed.internal.input.outage.Headings.START;
import static org.meterwave.testbed.internal.input.outage.Headings.START_DATE;
import static org.meterwave.testbed.internal.input.outage.Headings.TIME;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.GridColumns;
import org.meterwave.testbed.internal.input.PowerEvent;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.Table;
import org.meterwave.testbed.internal.input.scenario.Replay;
import org.meterwave.testbed.internal.input.scenario.Replay.Shape;

/**
 * Which column of a record means what, and so which shape it has. It is decided from the headings and the first rows.
 */
final class RecordLayout {
    private static final int SAMPLE_ROWS = 2000;

    final Table table;
    final Map<Column, Integer> places;
    final Shape shape;

    private final Replay settings;
    private final Map<Column, Integer> given = new LinkedHashMap<>();
    private final Set<Column> declined = new HashSet<>();
    private final Map<String, Optional<PowerEvent>> events = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Survey survey;
    private final List<Integer> unused;
    private final Denials denials;

    RecordLayout(Replay settings, Names names) {
        this.settings = settings;
        Map<Column, String> named = settings.columns().map(Headings::given).orElse(Map.of());
        table = Table.open(settings.file().orElseThrow(), settings.sheet(), headings -> fit(headings, named.values()));
        named.forEach((column, heading) -> {
            if (heading.equalsIgnoreCase("none")) {
                declined.add(column);
            } else {
                given.put(column, table.placeOf(heading, "columns." + column.name()));
            }
        });
        places = Column.places(
                Headings.ALL.stream()
                        .filter(column -> !declined.contains(column))
                        .toList(),
                table.headings(),
                given,
                twice -> {
                    throw table.refusal("has two columns for " + twice.name() + "; name one, as in columns: {"
                            + twice.name() + ": HEADING}");
                });
        List<Row> sample = new ArrayList<>();
        table.read(Map.copyOf(places), malformed -> {}, row -> sample.add(row) && sample.size() < SAMPLE_ROWS);
        dropFlags(sample);
        dropRivals(names);
        shape = settings.shape().orElseGet(() -> shape(sample));
        dropWhatTheShapeLacks(sample);
        unused = IntStream.range(0, table.headings().size())
                .filter(place -> !places.containsValue(place))
                .boxed()
                .toList();
        survey = new Survey(table.headings(), names);
        sample.forEach(this::see);
        denials = new Denials(table.headings(), unused);
        requireEnough();
        requireNothingSmaller();
        requirePlainWords(sample);
        doubtTheCount();
    }

    boolean has(Column... columns) {
        return Stream.of(columns).anyMatch(places::containsKey);
    }

    boolean namesPlaces() {
        return smallest().isPresent();
    }

    String heading(Column column) {
        Integer place = places.get(column);
        return place == null ? "" : table.headings().get(place);
    }

    /** Whether the user has said which column that is. */
    boolean isGiven(Column column) {
        return given.containsKey(column);
    }

    /** The unused cell, if any, which says that a row is no outage after all. */
    Optional<String> denial(Row row, boolean ends) {
        return denials.in(row, ends);
    }

    /** Whether the time's heading says that all rows of a time were taken together. */
    boolean hasSnapshots() {
        return Column.letters(heading(TIME)).matches(Headings.SNAPSHOT);
    }

    Optional<PowerEvent> event(String word) {
        if (events.size() > SAMPLE_ROWS) {
            events.clear();
        }
        return events.computeIfAbsent(
                word,
                text -> settings.outageWords().stream().anyMatch(text::equalsIgnoreCase)
                        ? Optional.of(PowerEvent.OUTAGE)
                        : settings.restorationWords().stream().anyMatch(text::equalsIgnoreCase)
                                ? Optional.of(PowerEvent.RESTORATION)
                                : PowerEvent.of(text));
    }

    /** Shows a row to the survey of the unused columns. */
    void see(Row row) {
        survey.see(row, unused);
    }

    /** Refuses a record that would cut whole elements, while a column that is not used says which part of them. */
    void requireNothingSmaller() {
        for (Level level : Level.values()) {
            if (has(level.column())) {
                return;
            }
            for (int place : unused) {
                if (!declined.contains(level.column()) && survey.holds(place, level)) {
                    String name = level.column().name();
                    throw table.refusal("no column was taken for " + name + ", but '"
                            + table.headings().get(place) + "' holds the fleet's "
                            + (level == Level.METER ? "meter ids" : name + "s") + ". Write " + columns(suggestions())
                            + ", or columns: {" + name + ": none} to leave it unused");
                }
            }
        }
    }

    /** What to add to the refusal of a name, if an unused column has better ones. */
    String hint(Level level) {
        Map<Column, Integer> better = new HashMap<>(survey.suggest(unused, column -> column.equals(level.column())));
        better.values().removeIf(place -> !survey.holds(place, level));
        if (!better.isEmpty()) {
            return " Another column has the fleet's names: write " + columns(better) + ".";
        }
        return level.column().owns(heading(level.column())) || given.containsKey(level.column())
                ? ""
                : " If '" + heading(level.column()) + "' means something else, write columns: {"
                        + level.column().name() + ": none}.";
    }

    void tell(Notes notes) {
        List<String> others = table.unused(places);
        notes.say(
                table.file(),
                "read " + (table.sheet().isEmpty() ? "" : "'" + table.sheet() + "' ") + "as "
                        + switch (shape) {
                            case EVENTS -> "a log of events";
                            case INCIDENTS -> "a list of incidents";
                            case SERIES -> "a series of customers out";
                        }
                        + ", with the columns " + table.describe(places)
                        + (others.isEmpty() ? "" : "; not using " + String.join(", ", others)));
        warnings.forEach(warning -> notes.warn(table.file(), warning));
        Map<Column, Integer> suggested = suggestions();
        suggested.forEach((column, place) -> notes.warn(
                table.file(),
                "not using '" + table.headings().get(place) + "', which "
                        + (survey.holdsTimes(place) ? "holds times" : "may matter") + ". If it is the " + column.name()
                        + ", write " + columns(Map.of(column, place))
                        + "; if not, columns: {" + column.name() + ": none}"));
        if (!has(Headings.METER, CUSTOMERS) && !declined.contains(CUSTOMERS)) {
            survey.part(unused)
                    .filter(place -> !suggested.containsValue(place))
                    .ifPresent(place -> notes.warn(
                            table.file(),
                            "cutting whole elements, though '"
                                    + table.headings().get(place)
                                    + "' may say which part was out. Name the part with element,"
                                    + " meter_id or customers in columns,"
                                    + " or write columns: {customers: none}"));
        }
        survey.zones(unused)
                .ifPresent(place -> notes.warn(
                        table.file(),
                        "not using '" + table.headings().get(place)
                                + "', which differs from row to row. A zone counts only as part of its time"));
        List<Integer> times = unused.stream()
                .filter(place -> survey.holdsTimes(place) && !suggested.containsValue(place))
                .toList();
        if (!times.isEmpty() && !declined.contains(END)) {
            Column instead = has(START, START_DATE) ? START : TIME;
            notes.warn(
                    table.file(),
                    "not using the times in "
                            + times.stream().map(table.headings()::get).collect(Collectors.joining(", "))
                            + ". To go by one of them, write " + columns(Map.of(instead, times.get(0))));
        }
    }

    private static int fit(List<String> headings, Collection<String> named) {
        int known = Column.places(Headings.ALL, headings, Map.of(), twice -> {}).size()
                + (int) named.stream()
                        .filter(name -> headings.stream().anyMatch(heading -> Spelling.same(name, heading)))
                        .count();
        // A title or a row may hold one such word by chance.
        return known < 2 ? 0 : known;
    }

    /** A column headed Restored may hold yes or no. */
    private void dropFlags(List<Row> sample) {
        for (Column column : List.of(START, END, DURATION, CUSTOMERS)) {
            List<String> values =
                    sample.stream().flatMap(row -> row.value(column).stream()).toList();
            if (!values.isEmpty() && values.stream().flatMapToInt(String::chars).noneMatch(Character::isDigit)) {
                warnings.add("not using '" + heading(column) + "' as the " + column.name() + ", since it holds words");
                drop(column);
            }
        }
    }

    private void dropRivals(Names names) {
        if (given.containsKey(TIME) && !given.containsKey(START)) {
            drop(START, START_DATE);
        } else if (given.containsKey(START) && !given.containsKey(TIME)) {
            drop(TIME, SECONDS, MILLIS);
        }
        if (!names.hasTransformers()
                && smallest().equals(Optional.of(Level.TRANSFORMER))
                && has(GridColumns.FEEDER, GridColumns.SUBSTATION)
                && !given.containsKey(GridColumns.TRANSFORMER)) {
            warnings.add(
                    "the fleet has no transformers, so each row concerns its feeder or substation, and not only its '"
                            + heading(GridColumns.TRANSFORMER) + "'");
            drop(GridColumns.TRANSFORMER);
        }
    }

    /** Under a heading such as Status or Type may stand what became of an incident, or its cause. */
    private boolean tellsEvents() {
        return Column.letters(heading(EVENT)).matches(".*(event|alarm).*");
    }

    private boolean isLog(List<Row> sample) {
        boolean begins = has(START, START_DATE);
        boolean isOwn = EVENT.owns(heading(EVENT));
        boolean outages = count(sample, PowerEvent.OUTAGE) > 0;
        boolean restorations = count(sample, PowerEvent.RESTORATION) > 0;
        if (has(END, END_DATE, DURATION)) {
            // A storm's first restoration may come long after the sample.
            return tellsEvents() && outages && !begins && (restorations || has(Headings.METER));
        } else if (given.containsKey(EVENT) || (!has(CUSTOMERS) && !begins)) {
            return true;
        }
        return isOwn ? outages || restorations : restorations && !begins;
    }

    /** The status of an incident on an outage map does not make a log of its snapshots. */
    private boolean countsInSnapshots() {
        return hasSnapshots() && has(CUSTOMERS) && !tellsEvents() && !isGiven(EVENT);
    }

    private Shape shape(List<Row> sample) {
        if (has(EVENT) && !countsInSnapshots() && isLog(sample)) {
            return Shape.EVENTS;
        }
        boolean ends = has(END, END_DATE, DURATION);
        boolean begins = has(START, START_DATE);
        boolean timed = has(TIME, SECONDS, MILLIS) || (has(DATE) && !begins);
        // One snapshot of an outage map is a list of the incidents that were open.
        boolean oneSnapshot =
                begins && sample.stream().map(row -> row.text(TIME)).distinct().count() < 2;
        return has(CUSTOMERS) && timed && !oneSnapshot && (hasSnapshots() || !(ends || begins))
                ? Shape.SERIES
                : Shape.INCIDENTS;
    }

    private void dropWhatTheShapeLacks(List<Row> sample) {
        if (shape == Shape.SERIES) {
            places.keySet().removeAll(List.of(END, END_DATE, DURATION, EVENT));
        } else if (Column.letters(heading(CUSTOMERS)).equals("sum")) {
            drop(CUSTOMERS);
        }
        if (shape == Shape.EVENTS) {
            drop(INCIDENT);
        }
        if (shape == Shape.INCIDENTS && has(START, START_DATE)) {
            drop(SECONDS, MILLIS);
            // A date that is headed as the start's may have its time of day under a plain heading, and the reverse.
            drop(has(START) ? TIME : DATE);
            if (has(START_DATE)) {
                drop(DATE);
            }
        } else if (has(TIME, SECONDS, MILLIS)) {
            drop(START, START_DATE);
        }
        if (shape == Shape.INCIDENTS && has(EVENT) && !given.containsKey(EVENT)) {
            dropCause(sample);
        }
    }

    /** In a list of incidents, a column of events more often holds the cause, or says that the incident is over. */
    private void dropCause(List<Row> sample) {
        long outages = count(sample, PowerEvent.OUTAGE);
        boolean isOwn = EVENT.owns(heading(EVENT));
        if (outages == 0
                || (!isOwn && has(START, START_DATE) && !has(Headings.METER))
                || (has(CUSTOMERS) && outages * 2 < sample.size())) {
            boolean isStatus = Column.letters(heading(EVENT)).matches(".*stat(us|e)");
            long words = sample.stream().map(row -> row.text(EVENT)).distinct().count();
            if (tellsEvents() || (!isStatus && words > 1)) {
                warnings.add("every row is taken as an outage, whatever its '" + heading(EVENT)
                        + "'. To pick some, use where");
            }
            drop(EVENT);
        }
    }

    private void requireEnough() {
        if (table.headings().isEmpty()) {
            throw table.refusal("is empty");
        }
        String lack = "";
        if (!has(TIME, DATE, SECONDS, MILLIS, START, START_DATE)) {
            lack = "the time";
        } else if (!namesPlaces() && !has(CUSTOMERS)) {
            lack = "the meter_id, transformer, feeder, substation, element or area";
        } else if (shape == Shape.SERIES && !has(CUSTOMERS)) {
            lack = "the customers";
        } else if (!has(EVENT)
                && (shape == Shape.EVENTS
                        || (settings.shape().isEmpty()
                                && !has(START, START_DATE, END, END_DATE, DURATION, CUSTOMERS)))) {
            lack = "what happened: an event, an end, a duration or customers";
        }
        if (!lack.isEmpty()) {
            Map<Column, Integer> suggested = suggestions();
            throw table.refusal("no column was recognised for " + lack + ". The headings are "
                    + String.join(", ", table.unused(Map.of())) + ". Name them beside replay, "
                    + (suggested.isEmpty()
                            ? "as in columns: {time: HEADING, feeder: HEADING, event: HEADING}"
                            : "perhaps as " + columns(suggested)));
        }
        if (!namesPlaces()) {
            warnings.add("no column names a place, so the counts are drawn from the whole fleet. Name one as in"
                    + " columns: {area: HEADING}");
        }
    }

    /** An alarm that is on may well mean that power is off. */
    private void requirePlainWords(List<Row> sample) {
        if (Column.letters(heading(EVENT)).matches(".*(alarm|outage|fail).*")
                && settings.outageWords().isEmpty()
                && sample.stream()
                        .flatMap(row -> row.text(EVENT).stream())
                        .anyMatch(word -> word.matches("(?i)on|off"))) {
            throw table.refusal("on and off under '" + heading(EVENT) + "' could be said of the power or of its loss."
                    + " Write outage_words: [on], restoration_words: [off], or the reverse");
        }
    }

    /** Outage maps list the customers that an area has beside those that are out. */
    private void doubtTheCount() {
        if (has(CUSTOMERS) && !isGiven(CUSTOMERS) && !has(Headings.METER)) {
            survey.countOfThoseOut(unused, heading(CUSTOMERS)).ifPresent(place -> {
                String problem = "either '" + heading(CUSTOMERS) + "' or '"
                        + table.headings().get(place) + "' could count the customers who are out. Name one, as in "
                        + columns(Map.of(CUSTOMERS, place));
                if (!has(EVENT) && !Survey.saysOut(heading(CUSTOMERS))) {
                    throw table.refusal(problem);
                }
                warnings.add("taking the first, though " + problem);
            });
        }
    }

    private Map<Column, Integer> suggestions() {
        boolean timed = has(TIME, DATE, SECONDS, MILLIS, START, START_DATE);
        Set<Column> needless = new HashSet<>(declined);
        needless.addAll(places.keySet());
        if (timed) {
            needless.add(START);
        }
        if (has(END, DURATION) || shape == Shape.SERIES) {
            needless.addAll(List.of(END, DURATION, EVENT));
        }
        if (has(Headings.METER)) {
            needless.add(CUSTOMERS);
        }
        smallest()
                .ifPresent(smallest -> Stream.of(Level.values())
                        .filter(level -> level.compareTo(smallest) > 0)
                        .forEach(level -> needless.add(level.column())));
        return survey.suggest(unused, column -> !needless.contains(column));
    }

    private Optional<Level> smallest() {
        return Stream.of(Level.values()).filter(level -> has(level.column())).findFirst();
    }

    private long count(List<Row> sample, PowerEvent kind) {
        return sample.stream()
                .filter(row -> row.text(EVENT).flatMap(this::event).equals(Optional.of(kind)))
                .count();
    }

    /** Leaves columns unused, unless the user has named them. */
    private void drop(Column... columns) {
        Stream.of(columns).filter(column -> !given.containsKey(column)).forEach(places::remove);
    }

    /** With those that the user has named already, so that it can be pasted over them. */
    private String columns(Map<Column, Integer> more) {
        Map<Column, Integer> all = new LinkedHashMap<>(given);
        all.putAll(more);
        return "columns: " + table.describe(all);
    }
}
