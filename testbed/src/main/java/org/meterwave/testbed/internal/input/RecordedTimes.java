package org.meterwave.testbed.internal.input;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.time.Stamp;

/**
 * The times of a recording's rows, as offsets from its start. Durations are offsets already; dates and times of day
 * count from the earliest. It takes the whole file to tell whether 03/04 is in March.
 */
final class RecordedTimes {
    static final Column TIME = Column.optional(
            "time", "timestamp", "date_time", "date/time", "event_time", "time_utc", "timestamp_utc", "at", "offset");
    static final Column DATE = Column.optional("date", "event_date");
    static final Column SECONDS = Column.optional("time_s", "offset_s", "seconds");
    static final Column MILLIS = Column.optional("time_ms", "offset_ms");

    /** No recording is ten years long, so an offset beyond that is a Unix time. */
    private static final Duration LONGEST_OFFSET = Duration.ofDays(3660);

    private static final Duration HALF_A_DAY = Duration.ofHours(12);

    private final List<Stamp> stamps = new ArrayList<>();
    private Optional<SettingException> ambiguity = Optional.empty();
    private boolean dayFirst = true;
    private boolean monthFirst = true;

    void add(Row row) {
        Stamp stamp = read(row);
        Stamp previous = stamps.isEmpty() ? stamp : stamps.get(stamps.size() - 1);
        if (stamp.kind() != previous.kind()) {
            throw row.refusal(TIME, "is " + stamp.kind() + ", but the row above has " + previous.kind());
        }
        if (stamp.kind() == Stamp.Kind.TIME_OF_DAY
                && Duration.between(
                                        previous.dayFirst().orElseThrow(),
                                        stamp.dayFirst().orElseThrow())
                                .abs()
                                .compareTo(HALF_A_DAY)
                        > 0) {
            throw row.refusal(TIME, "may lie on another day than the row above; add the dates");
        }
        dayFirst &= stamp.dayFirst().isPresent();
        monthFirst &= stamp.monthFirst().isPresent();
        if (!dayFirst && !monthFirst) {
            throw row.refusal(TIME, "has day and month in the other order than a row above");
        }
        if (ambiguity.isEmpty() && !stamp.dayFirst().equals(stamp.monthFirst())) {
            ambiguity = Optional.of(row.refusal(
                    TIME,
                    "'" + text(row) + "' is ambiguous: either number could be the day. Write dates as 2026-04-03"));
        }
        stamps.add(stamp);
    }

    /** One for each row that was added, in order. */
    List<Duration> offsets() {
        if (dayFirst && monthFirst && ambiguity.isPresent()) {
            throw ambiguity.get();
        }
        List<Instant> times = stamps.stream()
                .map(stamp -> (dayFirst ? stamp.dayFirst() : stamp.monthFirst()).orElseThrow())
                .toList();
        Instant earliest = Collections.min(times);
        boolean relative =
                stamps.get(0).kind() == Stamp.Kind.DURATION && earliest.isBefore(Instant.EPOCH.plus(LONGEST_OFFSET));
        return times.stream()
                .map(time -> Duration.between(relative ? Instant.EPOCH : earliest, time))
                .toList();
    }

    private static Stamp read(Row row) {
        if (text(row).isEmpty()) {
            return row.parsed(SECONDS, number -> Stamp.after(Quantities.duration(number + "s")))
                    .or(() -> row.parsed(MILLIS, number -> Stamp.after(Quantities.duration(number + "ms"))))
                    .orElseThrow(() -> row.refusal(TIME, "is missing; each row needs a time, time_s or time_ms"));
        }
        try {
            return Stamp.parse(text(row));
        } catch (IllegalArgumentException e) {
            throw row.refusal(TIME, String.valueOf(e.getMessage()));
        }
    }

    private static String text(Row row) {
        return (row.text(DATE).orElse("") + " " + row.text(TIME).orElse("")).strip();
    }
}
