package org.meterwave.testbed.internal.input.load;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meterwave.meters.load.Household;
import org.meterwave.meters.load.LoadCurve;
import org.meterwave.meters.load.LoadFileSettings;
import org.meterwave.meters.load.LoadFileSettings.Stamps;
import org.meterwave.meters.load.LoadFileSettings.ValueUnit;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.load.LoadTable.Reading;
import org.meterwave.testbed.internal.input.time.DateOrder;
import org.meterwave.testbed.internal.input.time.Stamp;
import org.meterwave.testbed.internal.input.time.TimeColumn;

/**
 * Reads {@code meters.load.file} in two passes. The first finds its meters and its span, and the second keeps the part
 * that a run can reach: from as far back as a meter remembers, to the run's end.
 */
public final class LoadFile {
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final int TIMES_FOR_THE_STEP = 1000;
    private static final long VALUE_BYTES = 64;
    private static final double MAX_VALUE = 1e12;
    private static final Pattern DECIMAL_COMMA = Pattern.compile("-?(0,\\d+|\\d+,(\\d\\d?|\\d{4,}))");
    private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");
    private static final Pattern PLAIN = Pattern.compile("-?\\d+(\\.\\d+)?");

    private final LoadFileSettings settings;
    private final LoadTable table;
    private final Notes notes;
    private final TimeColumn times;
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<DateOrder, Span> spans = new EnumMap<>(DateOrder.class);
    private long valuesLeft = Runtime.getRuntime().maxMemory() / 2 / VALUE_BYTES;
    private boolean decimalComma;
    private boolean decimalPoint;
    private boolean wholeWatts;

    /** A value such as 1.250, whose point may set off the thousands. */
    private String grouped = "";

    /** The file's earliest times and its last, in one order of day and month. */
    private static final class Span {
        final NavigableSet<Long> earliestMs = new TreeSet<>();
        long lastMs = Long.MIN_VALUE;

        void add(Instant time) {
            long ms = time.toEpochMilli();
            lastMs = Math.max(lastMs, ms);
            if ((earliestMs.size() < TIMES_FOR_THE_STEP || ms < earliestMs.last())
                    && earliestMs.add(ms)
                    && earliestMs.size() > TIMES_FOR_THE_STEP) {
                earliestMs.pollLast();
            }
        }

        long lengthMs() {
            return lastMs - earliestMs.first();
        }
    }

    private LoadFile(LoadFileSettings settings, Notes notes) {
        this.settings = settings;
        this.notes = notes;
        table = new LoadTable(settings);
        times = new TimeColumn(settings.dateOrder().map(order -> DateOrder.valueOf(order.name())));
    }

    /** The curves of a fleet's meters, by id, for a run. A mistake is a {@code SettingException}. */
    public static Map<String, LoadCurve> read(
            LoadFileSettings settings, List<String> ids, Instant start, Duration length, Notes notes) {
        return settings.file().isEmpty() || ids.isEmpty()
                ? Map.of()
                : new LoadFile(settings, notes).read(ids, start.toEpochMilli(), length.toMillis());
    }

    private Map<String, LoadCurve> read(List<String> ids, long startMs, long lengthMs) {
        Set<String> fleet = new HashSet<>(ids);
        table.read(times, reading -> survey(reading, fleet));
        DateOrder order = order();
        Span span = span(order);
        long stepMs = Readings.intervalMs(span.earliestMs.stream().mapToLong(ms -> ms))
                .orElseThrow(() -> refusal("has only one time, so its interval is not known"));
        boolean ends = table.stamps() == Stamps.END;
        long firstMs = span.earliestMs.first() - (ends ? stepMs : 0);
        long endMs = span.lastMs + (ends ? 0 : stepMs);
        long fromMs = from(order, startMs, firstMs, endMs);
        long keptFromMs = Math.max(firstMs, fromMs - Household.MEMORY.toMillis());
        long keptUntilMs = Math.min(endMs, fromMs + lengthMs + 1);
        notes.say(table.file(), table.describe() + "; the run begins at its " + Instant.ofEpochMilli(fromMs));
        if (fromMs + lengthMs > endMs) {
            notes.warn(
                    table.file(), "ends at " + Instant.ofEpochMilli(endMs) + ", before the run does, and is repeated");
        }
        boolean byId = names.stream().anyMatch(fleet::contains);
        names.removeIf(name -> byId && !fleet.contains(name));
        Map<String, Readings> kept = collect(order, keptFromMs - DAY_MS, keptUntilMs + DAY_MS);
        Map<String, LoadCurve> curves = new LinkedHashMap<>();
        kept.forEach((name, readings) -> {
            long intervalMs = readings.intervalMs().orElse(stepMs);
            spend((keptUntilMs - keptFromMs) / intervalMs / 2);
            try {
                curves.put(
                        name,
                        readings.curve(keptFromMs, keptUntilMs, intervalMs, ends ? intervalMs : 0, startMs - fromMs));
            } catch (IllegalArgumentException e) {
                throw refusal("'" + name + "' " + e.getMessage());
            }
        });
        warnOfDoubts(kept);
        return deal(curves, ids, byId);
    }

    /** Of other meters than the fleet's, it keeps no more names than it could deal out. */
    private void survey(Reading reading, Set<String> fleet) {
        if (names.size() < fleet.size() || fleet.contains(reading.meter())) {
            names.add(reading.meter());
        }
        reading.time().dayFirst().ifPresent(span(DateOrder.DAY_FIRST)::add);
        reading.time().monthFirst().ifPresent(span(DateOrder.MONTH_FIRST)::add);
        decimalComma |= reading.value().indexOf(',') >= 0
                && DECIMAL_COMMA.matcher(reading.value()).matches();
        if (reading.value().indexOf('.') < 0) {
            wholeWatts |= reading.unit() == ValueUnit.W || reading.unit() == ValueUnit.WH;
        } else if (!decimalPoint && GROUPED.matcher(reading.value()).matches()) {
            grouped = reading.value();
        } else {
            decimalPoint = true;
        }
    }

    private Span span(DateOrder order) {
        return spans.computeIfAbsent(order, unused -> new Span());
    }

    private DateOrder order() {
        if (names.isEmpty()) {
            throw refusal("has no readings");
        }
        List<DateOrder> orders;
        try {
            orders = times.orders();
        } catch (IllegalArgumentException e) {
            throw refusal("time: " + e.getMessage());
        }
        if (orders.size() > 1
                && span(DateOrder.DAY_FIRST).lengthMs()
                        != span(DateOrder.MONTH_FIRST).lengthMs()) {
            throw refusal("'" + times.ambiguous().orElseThrow()
                    + "' is ambiguous: either number could be the day. Set meters.load.date_order"
                    + " to day-first or month-first");
        }
        return orders.get(0);
    }

    private long from(DateOrder order, long startMs, long firstMs, long endMs) {
        if (settings.from().isPresent()) {
            Optional<Long> given;
            try {
                given = Stamp.parseDateOrTime(settings.from().get()).in(order).map(Instant::toEpochMilli);
            } catch (IllegalArgumentException e) {
                throw new SettingException("meters.load.from", String.valueOf(e.getMessage()));
            }
            return given.filter(ms -> ms >= firstMs && ms < endMs)
                    .orElseThrow(() -> refusal("runs from " + Instant.ofEpochMilli(firstMs) + " to "
                            + Instant.ofEpochMilli(endMs) + ", and meters.load.from lies outside that"));
        } else if (startMs >= firstMs && startMs < endMs) {
            return startMs;
        }
        long sameTimeOfDayMs = firstMs + Math.floorMod(startMs - firstMs, DAY_MS);
        return sameTimeOfDayMs < endMs && times.kind().orElseThrow() != Stamp.Kind.DURATION ? sameTimeOfDayMs : firstMs;
    }

    private Map<String, Readings> collect(DateOrder order, long fromMs, long untilMs) {
        Map<String, Readings> kept = new LinkedHashMap<>();
        table.read(new TimeColumn(Optional.of(order)), reading -> {
            long ms = reading.time().in(order).orElseThrow().toEpochMilli();
            if (ms >= fromMs && ms <= untilMs && names.contains(reading.meter())) {
                spend(1);
                ValueUnit unit = reading.unit();
                try {
                    double value = (number(reading.value()) - Math.abs(number(reading.export())))
                            * (unit == ValueUnit.KW || unit == ValueUnit.KWH ? 1000 : 1);
                    kept.computeIfAbsent(reading.meter(), unused -> new Readings())
                            .add(ms, value, unit == ValueUnit.KW || unit == ValueUnit.W);
                } catch (IllegalArgumentException e) {
                    throw new SettingException(reading.row().origin(), reading.meter(), String.valueOf(e.getMessage()));
                }
            }
        });
        if (kept.isEmpty()) {
            throw refusal("has no readings for the time of the run; pick another with meters.load.from");
        }
        return kept;
    }

    private double number(String text) {
        String plain = decimalComma ? text.replace(',', '.') : text;
        double value = Row.isNoValue(text)
                ? 0
                : PLAIN.matcher(plain).matches() ? Double.parseDouble(plain) : Quantities.parse(plain, Unit.NONE);
        if (Math.abs(value) > MAX_VALUE) {
            throw new IllegalArgumentException("'" + text + "' is too large");
        }
        return value;
    }

    private void warnOfDoubts(Map<String, Readings> kept) {
        long missing = kept.values().stream().mapToLong(Readings::missing).sum();
        if (!grouped.isEmpty() && !decimalPoint && (decimalComma || wholeWatts)) {
            notes.warn(
                    table.file(),
                    "taking the point in '" + grouped + "' as a decimal point. If it sets off"
                            + " thousands, save the file without such separators");
        }
        if (missing > 0) {
            notes.warn(table.file(), "has no reading for " + missing + " intervals, in which nothing is drawn");
        }
        if (kept.values().stream().allMatch(Readings::looksCumulative)) {
            notes.warn(
                    table.file(),
                    "its values only ever rise, as a register's do, but each is played as the energy of one interval");
        }
    }

    private Map<String, LoadCurve> deal(Map<String, LoadCurve> curves, List<String> ids, boolean byId) {
        if (byId) {
            if (curves.size() < ids.size()) {
                notes.warn(
                        table.file(),
                        "has no readings for " + (ids.size() - curves.size()) + " of the " + ids.size()
                                + " meters, which keep the modelled load");
            }
            return curves;
        }
        notes.warn(
                table.file(),
                "names none of the fleet's meters, so " + curves.size() + " of its own are dealt to them in turn");
        List<LoadCurve> all = List.copyOf(curves.values());
        return IntStream.range(0, ids.size()).boxed().collect(Collectors.toMap(ids::get, i -> all.get(i % all.size())));
    }

    private void spend(long values) {
        valuesLeft -= values;
        if (valuesLeft < 0) {
            throw refusal("has more readings for this run than fit in memory; allow more, as in JAVA_OPTS=-Xmx8g,"
                    + " or list fewer meters in it");
        }
    }

    private SettingException refusal(String problem) {
        return TextFile.refusal(table.file(), problem);
    }
}
