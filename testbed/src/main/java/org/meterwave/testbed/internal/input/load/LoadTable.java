package org.meterwave.testbed.internal.input.load;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.meters.load.LoadFileSettings;
import org.meterwave.meters.load.LoadFileSettings.Stamps;
import org.meterwave.meters.load.LoadFileSettings.ValueUnit;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.GridColumns;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.Table;
import org.meterwave.testbed.internal.input.time.RowTimes;
import org.meterwave.testbed.internal.input.time.Stamp;
import org.meterwave.testbed.internal.input.time.TimeColumn;

/**
 * A table of interval data as readings, whichever way it is laid out: long, with a row for each reading; wide, with a
 * column for each meter; or with a row for each meter's day and a column for each time.
 */
final class LoadTable {
    private static final String ZONE = "(utc|gmt|local)?";
    private static final Column ID = Column.optional("meter_id")
            .or(
                    GridColumns.METER,
                    GridColumns.SUPPLY_POINT,
                    "lclid|(customer|household|house|premise|account|device|site)(id|number|no)?|dataid|id");
    private static final Column TIME = Column.optional("time")
            .or(
                    "(interval|period)?(start|begin|beginning)(date)?(time|at)?" + ZONE,
                    ZONE + "(read|reading|interval)?(date)?time(stamp)?" + ZONE + "|tstp|ts|dt");
    private static final Column END =
            Column.optional("end").or("(interval|period)?(end|ending)(date)?(time|at)?" + ZONE);
    private static final Column DATE = Column.optional("date").or("(read|reading|start|interval)date|day");
    private static final Column VALUE = Column.optional("value")
            .or(
                    "(?!.*(export|generat|solar|pv|feedin|received))(.*kwh.*|.*wh)",
                    "(?!.*(export|generat|solar|pv|feedin|received|contract))(.*kw|(activepower|power|load"
                            + "|demand|p|net)?w(atts)?)",
                    "consumption|usage|energy|load|power|demand");
    private static final Column EXPORT = Column.optional("export").or(".*(export|feedin|received).*");
    private static final Column UNIT = Column.optional("unit").or("units|uom");
    private static final List<Column> COLUMNS = List.of(ID, TIME, END, DATE, VALUE, EXPORT, UNIT);

    private static final Pattern UNIT_IN_HEADING =
            Pattern.compile("(?i)[ _(\\[]*(?:(?<![a-z\\d])(wh|w)|(?<!\\d)(kwh|kw))(?![a-z\\d]|[-_]\\d)[)\\]]?");
    private static final Pattern CLOCK = Pattern.compile("\\d\\d?:\\d\\d.*");

    private final Table table;
    private final LoadFileSettings settings;
    private final Map<Column, Integer> places;
    private final List<Series> series = new ArrayList<>();
    private final List<String> passedOver = new ArrayList<>();
    private final boolean byDay;

    /** A column of values. Its name is a meter's, or a time where the row names the meter. */
    private record Series(int place, String name, Optional<ValueUnit> unit) {}

    /** One value, with the export to take from it, still as text. */
    record Reading(Row row, String meter, Stamp time, String value, String export, ValueUnit unit) {}

    LoadTable(LoadFileSettings settings) {
        this.settings = settings;
        table = Table.open(settings.file().orElseThrow(), Optional.empty(), LoadTable::fit);
        List<String> headings = table.headings();
        places = Column.places(
                COLUMNS,
                headings,
                settings.column()
                        .map(name -> Map.of(VALUE, table.placeOf(name, "meters.load.column")))
                        .orElse(Map.of()),
                twice -> {});
        byDay = places.containsKey(ID)
                && headings.stream().filter(LoadTable::isTime).count() > 1;
        if (places.containsKey(TIME)) {
            places.remove(END);
        } else if (!byDay && !places.containsKey(END) && !places.containsKey(DATE)) {
            throw table.refusal("has no column of times; head it time, interval_start or interval_end");
        }
        if (byDay || (!places.containsKey(ID) && settings.column().isEmpty() && !places.containsKey(EXPORT))) {
            places.keySet().removeAll(List.of(VALUE, EXPORT));
            addColumnsOfValues();
        } else if (places.containsKey(VALUE)) {
            int place = places.get(VALUE);
            series.add(new Series(place, "", unitIn(headings.get(place))));
        }
        if (series.isEmpty()) {
            throw table.refusal(
                    "has no column of values that was recognised; name it in meters.load.column. The headings are "
                            + String.join(", ", headings));
        }
    }

    private void addColumnsOfValues() {
        for (int place = 0; place < table.headings().size(); place++) {
            String heading = table.headings().get(place);
            if (byDay && isTime(heading)) {
                series.add(new Series(place, heading, Optional.empty()));
            } else if (!byDay
                    && !heading.isEmpty()
                    && !places.containsValue(place)
                    && Column.places(List.of(END), List.of(heading), Map.of(), twice -> {})
                            .isEmpty()) {
                series.add(new Series(place, UNIT_IN_HEADING.matcher(heading).replaceFirst(""), unitIn(heading)));
            }
        }
        // Where the headings give the units, one without any is no meter's.
        if (settings.unit().isEmpty()
                && !places.containsKey(UNIT)
                && series.stream().anyMatch(column -> column.unit().isPresent())) {
            series.stream()
                    .filter(column -> column.unit().isEmpty())
                    .map(Series::name)
                    .forEach(passedOver::add);
            series.removeIf(column -> column.unit().isEmpty());
        }
    }

    Path file() {
        return table.file();
    }

    /** Times as headings are the ends of their intervals if they run up to midnight. */
    Stamps stamps() {
        boolean ends = byDay ? isMidnight(series.get(series.size() - 1).name()) : places.containsKey(END);
        return settings.stamps().orElse(ends ? Stamps.END : Stamps.START);
    }

    String describe() {
        String layout = byDay
                ? ", and one for each of " + series.size() + " times"
                : places.containsKey(VALUE) ? "" : ", and one for each of " + series.size() + " meters";
        List<String> unused = layout.isEmpty() ? table.unused(places) : passedOver;
        return "taking the columns " + table.describe(places) + layout
                + (unused.isEmpty() ? "" : "; not using " + String.join(", ", unused)) + "; a time is the "
                + Spelling.label(stamps()) + " of its interval";
    }

    /** Hands over each cell that has a value. */
    void read(TimeColumn times, Consumer<Reading> each) {
        table.read(
                places,
                refusal -> {
                    throw refusal;
                },
                row -> {
                    String date = row.text(DATE).orElse("");
                    Optional<ValueUnit> unit =
                            settings.unit().or(() -> row.text(UNIT).flatMap(LoadTable::unitIn));
                    String export = row.value(EXPORT).orElse("");
                    for (Series column : series) {
                        String value = row.cell(column.place());
                        if (!Row.isNoValue(value) || !export.isEmpty()) {
                            each.accept(new Reading(
                                    row,
                                    places.containsKey(ID) ? row.required(ID) : column.name(),
                                    time(row, times, date, column),
                                    value,
                                    export,
                                    unit.or(column::unit)
                                            .orElseThrow(() -> table.refusal("does not say what '"
                                                    + table.headings().get(column.place())
                                                    + "' is in; set meters.load.unit to kWh, Wh, kW or W"))));
                        }
                    }
                    return true;
                });
    }

    private Stamp time(Row row, TimeColumn times, String date, Series column) {
        String time =
                byDay ? column.name() : row.text(TIME).or(() -> row.text(END)).orElse("");
        boolean nextDay =
                time.startsWith("24:00") || (byDay && isMidnight(time) && column.equals(series.get(series.size() - 1)));
        try {
            Stamp stamp = times.read(RowTimes.join(date, nextDay ? "00:00" : time));
            return nextDay
                    ? new Stamp(
                            stamp.kind(),
                            stamp.dayFirst().map(LoadTable::dayAfter),
                            stamp.monthFirst().map(LoadTable::dayAfter))
                    : stamp;
        } catch (IllegalArgumentException e) {
            throw row.refusal(TIME, date.isEmpty() && time.isEmpty() ? "is empty" : String.valueOf(e.getMessage()));
        }
    }

    private static Instant dayAfter(Instant time) {
        return time.plus(Duration.ofDays(1));
    }

    private static boolean isMidnight(String heading) {
        return heading.matches("(24|0?0):00(:00(\\.000)?)?");
    }

    private static boolean isTime(String heading) {
        return CLOCK.matcher(heading).matches() || heading.matches("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:.*");
    }

    /** Only the words of a header are worth matching, and a wide file's rows have thousands of numbers. */
    private static int fit(List<String> headings) {
        List<String> words = headings.stream()
                .filter(heading -> !heading.isEmpty() && Character.isLetter(heading.charAt(0)))
                .toList();
        int known = Column.places(List.of(ID, TIME, END, DATE), words, Map.of(), twice -> {})
                .size();
        return known == 0 || headings.size() < 2
                ? 0
                : known
                        + (int) headings.stream()
                                .filter(heading -> !heading.isEmpty())
                                .count();
    }

    private static Optional<ValueUnit> unitIn(String heading) {
        Matcher unit = UNIT_IN_HEADING.matcher(heading);
        return unit.find()
                ? Optional.of(ValueUnit.valueOf(
                        Objects.requireNonNullElse(unit.group(1), unit.group(2)).toUpperCase(Locale.ROOT)))
                : Optional.empty();
    }
}
