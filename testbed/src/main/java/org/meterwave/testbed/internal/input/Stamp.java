package org.meterwave.testbed.internal.input;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meterwave.settings.Quantities;

/**
 * A time as somebody wrote it, read in both orders of day and month. Where the order is plain, the two are equal; one
 * that gives no valid date is empty. What has no date counts from 1970, and what has no zone is taken as UTC.
 */
record Stamp(Kind kind, Optional<Instant> dayFirst, Optional<Instant> monthFirst) {
    /** Times of different kinds cannot be put in order. */
    enum Kind {
        DURATION("a duration"),
        TIME_OF_DAY("a time of day"),
        LOCAL("a date and time without a zone"),
        ZONED("a date and time with a zone");

        private final String text;

        Kind(String text) {
            this.text = text;
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static final int MAX_LENGTH = 64;
    private static final Pattern CLOCK =
            Pattern.compile("(?:(?<date>.*\\d)(?:T|,? +))?(?<hour>\\d{1,2}):(?<minute>\\d\\d)"
                    + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?"
                    + " ?(?<half>[AP]M)? ?(?<zone>Z|(?:UTC|GMT)?(?:[-+]\\d{1,2}(?::?\\d\\d)?)?)");
    private static final Pattern DATE_ALONE = Pattern.compile("\\d+[-/.]\\w+[-/.]\\d+");
    private static final List<DateTimeFormatter> PLAIN = formats(
            "uuuu-M-d",
            "uuuu/M/d",
            "uuuu.M.d",
            "d.M.uuuu",
            "d MMM uuuu",
            "d MMMM uuuu",
            "d-MMM-uuuu",
            "d-MMM-uu",
            "MMM d[,] uuuu",
            "MMMM d[,] uuuu");
    private static final List<DateTimeFormatter> DAY_FIRST = formats("d/M/uuuu", "d-M-uuuu", "d/M/uu");
    private static final List<DateTimeFormatter> MONTH_FIRST = formats("M/d/uuuu", "M-d-uuuu", "M/d/uu");

    static Stamp after(Duration offset) {
        Optional<Instant> time = Optional.of(Instant.EPOCH.plus(offset));
        return new Stamp(Kind.DURATION, time, time);
    }

    /** Reads a time, or throws an {@code IllegalArgumentException} that says what is wrong with it. */
    static Stamp parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("is too long to be a time");
        } else if (DATE_ALONE.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + text + "' has no time of day");
        } else if (text.indexOf(':') < 0) {
            return after(Quantities.duration(text));
        }
        Matcher clock = CLOCK.matcher(text.replace('\u202f', ' ').toUpperCase(Locale.ROOT));
        try {
            if (clock.matches()) {
                Stamp stamp = of(clock, text);
                if (stamp.dayFirst.isPresent() || stamp.monthFirst.isPresent()) {
                    return stamp;
                }
            }
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a valid time", e);
        }
        throw new IllegalArgumentException("'" + text + "' is not a time such as 2026-01-05 17:45:03 or 12.5s");
    }

    private static Stamp of(Matcher clock, String text) {
        String date = clock.group("date");
        String zone = clock.group("zone");
        if (date == null && clock.group("second") == null && clock.group("half") == null) {
            throw new IllegalArgumentException("'" + text + "' is ambiguous: write hours, minutes and seconds");
        }
        String offset = zone.replaceFirst("Z|UTC|GMT", "").replaceFirst("^([-+])(\\d:)", "$10$2");
        OffsetTime time = timeOfDay(clock).atOffset(offset.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(offset));
        if (date == null) {
            Optional<Instant> only = Optional.of(time.atDate(LocalDate.EPOCH).toInstant());
            return new Stamp(Kind.TIME_OF_DAY, only, only);
        }
        Optional<LocalDate> plain = date(date, PLAIN);
        return new Stamp(
                zone.isEmpty() ? Kind.LOCAL : Kind.ZONED,
                plain.or(() -> date(date, DAY_FIRST))
                        .map(day -> time.atDate(day).toInstant()),
                plain.or(() -> date(date, MONTH_FIRST))
                        .map(day -> time.atDate(day).toInstant()));
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (half.equals("PM") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(clock.group("fraction"), "");
        return LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(clock.group("second"), "0")),
                Integer.parseInt((fraction + "000000000").substring(0, 9)));
    }

    private static Optional<LocalDate> date(String text, List<DateTimeFormatter> formats) {
        for (DateTimeFormatter format : formats) {
            // Unlike the formatter's own methods, this one fails without the cost of an exception.
            ParsePosition position = new ParsePosition(0);
            Object parsed = format.toFormat(LocalDate::from).parseObject(text, position);
            if (parsed instanceof LocalDate day && position.getIndex() == text.length()) {
                return Optional.of(day);
            }
        }
        return Optional.empty();
    }

    private static List<DateTimeFormatter> formats(String... patterns) {
        return Stream.of(patterns)
                .map(pattern -> new DateTimeFormatterBuilder()
                        .parseCaseInsensitive()
                        .appendPattern(pattern)
                        .toFormatter(Locale.US)
                        .withResolverStyle(ResolverStyle.STRICT))
                .toList();
    }
}
