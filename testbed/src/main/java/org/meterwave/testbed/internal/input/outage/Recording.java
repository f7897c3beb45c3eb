package org.meterwave.testbed.internal.input.outage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.scenario.Replay;
import org.meterwave.testbed.internal.input.scenario.Replay.Shape;
import org.meterwave.testbed.internal.input.time.DateOrder;
import org.meterwave.testbed.internal.input.time.Stamp;

/** A record of outages, of any shape, as steps to play. A mistake in it is a {@link SettingException}. */
public final class Recording {
    /** No recording is ten years long, so an offset beyond that is a Unix time. */
    private static final Instant LONGEST_OFFSET = Instant.EPOCH.plus(Duration.ofDays(3660));

    private final Replay settings;
    private final Path file;
    private final RecordLayout layout;
    private final Duration length;
    private final Reading reading;

    /**
     * So long after the start of the replay, a spot loses power or regains it.
     *
     * @param customers how many of its meters, already scaled; empty for all
     * @param lasts empty if power stays out until another step restores it
     * @param draw equal for steps whose meters should be neighbours
     * @param line where the file says so
     */
    public record Step(
            Duration after,
            Spot spot,
            boolean restores,
            OptionalInt customers,
            Optional<Duration> lasts,
            long draw,
            int line) {
        private List<Object> effect() {
            return List.of(after, spot, restores, customers, lasts);
        }
    }

    private record Reading(List<Step> steps, List<String> warnings, String summary) {}

    /** Reads what falls within so much time from the replay's start. */
    public Recording(Replay settings, Names names, Duration length) {
        this.settings = settings;
        // A replay that begins after the run has ended is still checked, as far as its first rows.
        this.length = length.isNegative() || length.isZero() ? Duration.ofNanos(1) : length;
        file = settings.file().orElseThrow();
        layout = new RecordLayout(settings, names);
        reading = read(names);
        layout.requireNothingSmaller();
    }

    /** Steps of the same time are in the file's order. */
    public List<Step> steps() {
        return reading.steps();
    }

    /** Says how the record was understood. */
    public void tell(Notes notes) {
        layout.tell(notes);
        notes.say(file, reading.summary());
        reading.warnings().forEach(warning -> notes.warn(file, warning));
    }

    /** An exception to throw for a step whose spot the fleet lacks, with what the user can do about that. */
    public SettingException unknown(Step step, String problem, String remedy) {
        Level level = step.spot().level();
        return new SettingException(
                TextFile.origin(file, step.line()),
                level.column().name(),
                problem + "." + layout.hint(level) + remedy + " To skip and count such rows, write skip_unknown: true");
    }

    /**
     * Where no date shows the order of day and month, it is read in both, and refused only if they play differently.
     */
    private Reading read(Names names) {
        List<Reading> readings = new ArrayList<>();
        List<SettingException> refusals = new ArrayList<>();
        String ambiguous = "";
        for (DateOrder order : settings.dateOrder().map(List::of).orElse(List.of(DateOrder.values()))) {
            Pass pass = new Pass(layout, settings, names, order, length);
            try {
                if (pass.read()) {
                    readings.add(play(pass));
                    ambiguous = pass.times.ambiguous().or(this::ambiguousBound).orElse("");
                    if (pass.times.isSettled() || ambiguous.isEmpty()) {
                        return readings.get(readings.size() - 1);
                    }
                }
            } catch (SettingException e) {
                if (pass.times.isSettled()
                        || pass.times.ambiguous().or(this::ambiguousBound).isEmpty()) {
                    throw e;
                }
                refusals.add(e);
            }
        }
        if (readings.isEmpty()) {
            throw refusals.get(0);
        } else if (readings.size() == 1 || !effects(readings.get(0)).equals(effects(readings.get(1)))) {
            throw TextFile.refusal(
                    file,
                    "'" + ambiguous + "' is ambiguous: either number could be the day, and the outages depend on it."
                            + " Write date_order: day-first or date_order: month-first");
        }
        return readings.get(0);
    }

    private Optional<String> ambiguousBound() {
        return Stream.concat(settings.from().stream(), settings.until().stream())
                .filter(text -> {
                    Stamp bound = Stamp.parseDateOrTime(text);
                    return Stream.of(bound.dayFirst(), bound.monthFirst())
                                    .flatMap(Optional::stream)
                                    .distinct()
                                    .count()
                            > 1;
                })
                .findFirst();
    }

    private static List<List<Object>> effects(Reading reading) {
        return reading.steps().stream().map(Step::effect).toList();
    }

    private Reading play(Pass pass) {
        requireSoundTimes(pass);
        boolean isSeries = layout.shape == Shape.SERIES;
        List<Entry> entries =
                isSeries ? pass.series.outages(pass, layout, settings.gaps(), this::scaled) : distinct(pass);
        if (pass.entries.isEmpty() && entries.isEmpty()) {
            throw nothingToPlay(pass);
        }
        Instant earliest = Stream.concat(pass.entries.stream(), entries.stream())
                .map(Entry::time)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        boolean relative =
                pass.times.kind().equals(Optional.of(Stamp.Kind.DURATION)) && earliest.isBefore(LONGEST_OFFSET);
        Instant origin = relative ? pass.from.orElse(Instant.EPOCH) : earliest;
        Instant horizon = origin.plus(length);
        List<Step> steps = steps(pass, entries, origin);
        long late = pass.picked
                - pass.entries.stream()
                        .filter(entry -> entry.time().isBefore(horizon))
                        .count();
        List<String> warnings = new ArrayList<>(pass.remarks.texts());
        if (late > 0) {
            warnings.add(late + " of " + pass.picked + " rows lie after the end of the run");
        }
        warnings.addAll(doubts(steps, late));
        String kind = pass.times.kind().orElseThrow().toString();
        return new Reading(
                steps,
                warnings,
                "playing " + (pass.picked - late) + " of its rows"
                        + (relative
                                ? ""
                                : ", the first of "
                                        + (pass.times.ambiguous().isPresent() && !pass.times.isSettled()
                                                ? "them"
                                                : show(pass, origin))
                                        + " at the event's time")
                        + "; each time is " + kind);
    }

    private List<Step> steps(Pass pass, List<Entry> entries, Instant origin) {
        boolean isSeries = layout.shape == Shape.SERIES;
        Instant horizon = origin.plus(length);
        List<Step> steps = new ArrayList<>();
        for (Entry entry : entries) {
            OptionalInt customers = entry.spot().level() == Level.METER
                    ? OptionalInt.empty()
                    : isSeries
                            ? entry.customers()
                            : entry.customers().stream().map(this::scaled).findFirst();
            if (customers.equals(OptionalInt.of(0))) {
                pass.remarks.add("skipped # whose count is scaled to nothing (line @)", Integer.toString(entry.line()));
            } else if (entry.time().isBefore(horizon)) {
                // An end in the year 9999 stands for none.
                steps.add(new Step(
                        Duration.between(origin, entry.time()),
                        entry.spot(),
                        entry.restores(),
                        customers,
                        entry.end()
                                .map(end -> Duration.between(
                                        entry.time(), end.isAfter(horizon) ? horizon.plusSeconds(1) : end)),
                        isSeries
                                ? entry.incident().hashCode()
                                : Duration.between(origin, entry.time()).toMillis(),
                        entry.line()));
            }
        }
        return steps;
    }

    private SettingException nothingToPlay(Pass pass) {
        boolean windowed = settings.from().isPresent() || settings.until().isPresent();
        return TextFile.refusal(
                file,
                "has no events to replay"
                        + (windowed && !pass.last.isBefore(pass.first)
                                ? " between from and until; its rows run from " + show(pass, pass.first) + " to "
                                        + show(pass, pass.last)
                                : "")
                        + (settings.where().isEmpty() ? "" : " that meet where")
                        + pass.remarks.texts().stream().map("; "::concat).collect(Collectors.joining()));
    }

    private void requireSoundTimes(Pass pass) {
        try {
            pass.times.orders();
        } catch (IllegalArgumentException e) {
            throw new SettingException(TextFile.origin(file, 0), "time", String.valueOf(e.getMessage()));
        }
        for (String bound : Stream.concat(settings.from().stream(), settings.until().stream())
                .toList()) {
            Stamp.Kind own = Stamp.parseDateOrTime(bound).kind();
            pass.times
                    .kind()
                    .filter(kind ->
                            kind != own && !(own.isDated() && (kind.isDated() || pass.first.isAfter(LONGEST_OFFSET))))
                    .ifPresent(kind -> {
                        throw TextFile.refusal(
                                file,
                                "from and until must be written like its times: '" + bound + "' is " + own
                                        + ", but its rows have " + kind);
                    });
        }
    }

    /** An outage map that is saved again and again repeats each incident. Its last row counts. */
    private List<Entry> distinct(Pass pass) {
        Map<Object, Entry> entries = new LinkedHashMap<>();
        Set<Spot> open = new HashSet<>();
        boolean mayBeSeries = settings.shape().isEmpty()
                && !layout.has(Headings.END, Headings.END_DATE, Headings.DURATION, Headings.INCIDENT)
                && pass.entries.stream().noneMatch(Entry::restores);
        for (Entry entry : pass.entries) {
            Object key = entry.incident().isEmpty()
                    ? new Object()
                    : List.of(entry.incident(), entry.spot(), entry.time(), entry.end(), entry.restores());
            // An incident that was open when the record was last saved has since been given its end.
            Object wasOpen = List.of(entry.incident(), entry.spot(), entry.time(), Optional.empty(), false);
            Entry earlier = entry.end().isPresent() ? entries.get(wasOpen) : null;
            boolean closes = earlier != null && earlier.customers().equals(entry.customers());
            if (closes) {
                entries.remove(wasOpen);
            }
            if (entries.put(key, entry) != null || closes) {
                pass.remarks.add(
                        "taking # as news of an earlier one with the same incident, place and times (line @)",
                        Integer.toString(entry.line()));
            }
            if (mayBeSeries
                    && entry.customers().isPresent()
                    && entry.spot().level() != Level.METER
                    && !open.add(entry.spot())) {
                throw new SettingException(
                        TextFile.origin(file, entry.line()),
                        "",
                        "has a second count for "
                                + (layout.namesPlaces()
                                        ? "'" + entry.spot().name() + "'"
                                        : "the whole fleet, as no column names a place (columns: {area: HEADING})")
                                + ", and nothing ends the first. Write shape: series if it replaces the"
                                + " first, or shape: "
                                + Spelling.label(layout.shape) + " if it adds to it");
            }
        }
        return List.copyOf(entries.values());
    }

    /** What is legal, but is often a sign that a column or a word was missed. */
    private List<String> doubts(List<Step> steps, long late) {
        List<String> doubts = new ArrayList<>();
        long open = steps.stream()
                .filter(step -> !step.restores() && step.lasts().isEmpty())
                .count();
        if (open > 0
                && (late == 0 || layout.shape == Shape.INCIDENTS)
                && steps.stream().noneMatch(Step::restores)) {
            doubts.add("power does not return after " + open + " of the outages, as the record gives them no end");
        } else if (steps.stream().allMatch(Step::restores)) {
            doubts.add("what is played has no outage");
        }
        if (layout.shape == Shape.EVENTS && !layout.has(Headings.METER)) {
            repeatedCut(steps)
                    .ifPresent(step -> doubts.add("line " + step.line() + " cuts all of '"
                            + step.spot().name()
                            + "', which is out already. If rows concern single meters, name their column:"
                            + " columns: {meter_id: HEADING}"));
        }
        if (settings.scale().isPresent() && !layout.has(Headings.CUSTOMERS)) {
            doubts.add("scale changes nothing, as no column was taken for customers");
        }
        return doubts;
    }

    private static Optional<Step> repeatedCut(List<Step> steps) {
        Set<Spot> out = new HashSet<>();
        for (Step step :
                steps.stream().sorted(Comparator.comparing(Step::after)).toList()) {
            if (step.restores() && step.spot().level() == Level.SUBSTATION) {
                out.clear();
            } else if (step.restores()) {
                out.remove(step.spot());
            } else if (step.customers().isEmpty() && step.lasts().isEmpty() && !out.add(step.spot())) {
                return Optional.of(step);
            }
        }
        return Optional.empty();
    }

    private int scaled(int customers) {
        return (int) Math.round(customers * settings.scale().orElse(1.0));
    }

    private static String show(Pass pass, Instant time) {
        Stamp.Kind kind = pass.times.kind().orElseThrow();
        return switch (kind) {
            case DURATION -> time.getEpochSecond() + "s";
            case TIME_OF_DAY -> time.atOffset(ZoneOffset.UTC).toLocalTime().toString();
            default -> kind.isAbsolute() ? time.toString() : time.toString().replace("Z", "");
        };
    }
}
