package org.meterwave.testbed.internal.input.time;

import java.text.ParsePosition;
import java.time.DateTimeException;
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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Dates and times that are written with a calendar and a clock. */
final class WrittenTime {
    private static final String TIME = "(?<hour>\\d{1,2}):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)? ?(?:(?<half>[AP])\\.?M\\.?)?";
    private static final Pattern CLOCK = Pattern.compile("(?:(?<date>[^:]*?\\d)(?:T|_|,? +(?:AT )?))?" + TIME
            + " ?(?<zone>(?<name>[A-Z]{0,4}) ?(?<offset>[-+]\\d{1,2}(?::?\\d\\d)?)?)(?:\\[[\\w/]+])?");
    private static final Pattern CLOCK_FIRST = Pattern.compile("(" + TIME + "),? +(.*\\d{4})");
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T _]?(\\d\\d):?(\\d\\d)(?::?(\\d\\d))?(Z|[-+][\\d:]+|)");
    private static final Pattern DOTTED = Pattern.compile("(\\S+ \\d\\d?)\\.(\\d\\d)\\.(\\d\\d.*)");
    private static final Pattern ORNAMENT =
            Pattern.compile("^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? +|(?<=\\d)(ST|ND|RD|TH)\\b");
    private static final Pattern DATE_ALONE = Pattern.compile("\\d+[-/.]\\w+[-/.]\\d+");
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])");

    /** Minutes east of Greenwich. The American names are those of RFC 822. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("", 0),
            Map.entry("Z", 0),
            Map.entry("UTC", 0),
            Map.entry("GMT", 0),
            Map.entry("BST", 60),
            Map.entry("CET", 60),
            Map.entry("CEST", 120),
            Map.entry("EET", 120),
            Map.entry("EEST", 180),
            Map.entry("EST", -300),
            Map.entry("EDT", -240),
            Map.entry("CST", -360),
            Map.entry("CDT", -300),
            Map.entry("MST", -420),
            Map.entry("MDT", -360),
            Map.entry("PST", -480),
            Map.entry("PDT", -420),
            Map.entry("AWST", 480),
            Map.entry("ACST", 570),
            Map.entry("ACDT", 630),
            Map.entry("AEST", 600),
            Map.entry("AEDT", 660),
            Map.entry("NZST", 720),
            Map.entry("NZDT", 780));

    private static final List<DateTimeFormatter> PLAIN = formats(
            "uuuu-M-d",
            "uuuu/M/d",
            "uuuu.M.d",
            "d.M.uuuu",
            "d.M.uu",
            "d MMM[,] uuuu",
            "d MMMM[,] uuuu",
            "d-MMM-uuuu",
            "d-MMM-uu",
            "d MMM uu",
            "d/MMM/uuuu",
            "ddMMMuuuu",
            "MMM[.] d[,] uuuu",
            "MMMM d[,] uuuu");
    private static final List<DateTimeFormatter> DAY_FIRST = formats("d/M/uuuu", "d-M-uuuu", "d/M/uu");
    private static final List<DateTimeFormatter> MONTH_FIRST = formats("M/d/uuuu", "M-d-uuuu", "M/d/uu");

    private WrittenTime() {}

    /** Empty for a text with neither date nor clock. One that has either, but is no time, is refused. */
    static Optional<Stamp> parse(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches() && !clock.reset(usual(text)).matches()) {
            if (DATE_ALONE.matcher(text).matches() || isDate(text)) {
                throw new IllegalArgumentException("'" + text + "' has no time of day");
            } else if (text.indexOf(':') < 0) {
                return Optional.empty();
            }
            throw noTime(text);
        }
        try {
            Stamp stamp = of(clock, text);
            if (stamp.dayFirst().isEmpty() && stamp.monthFirst().isEmpty()) {
                throw noTime(text);
            }
            return Optional.of(stamp);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not a valid time", e);
        }
    }

    static boolean isDate(String text) {
        return text.indexOf(':') < 0
                && Stream.of(PLAIN, DAY_FIRST, MONTH_FIRST)
                        .anyMatch(formats -> date(text, formats).isPresent());
    }

    private static IllegalArgumentException noTime(String text) {
        return new IllegalArgumentException("'" + text + "' is not a time such as 2026-01-05 17:45:03 or 12.5s");
    }

    /** Rewrites 20260105T174503, 05-JAN-26 17.45.03 and 5:45pm 5 Jan 2026 as a date and then a time with colons. */
    private static String usual(String text) {
        String upper = text.replace('\u202f', ' ').toUpperCase(Locale.ROOT);
        Matcher other = COMPACT.matcher(upper);
        if (other.matches()) {
            return other.replaceFirst(other.group(6) == null ? "$1-$2-$3 $4:$5$7" : "$1-$2-$3 $4:$5:$6$7");
        } else if (other.usePattern(DOTTED).matches()) {
            return other.replaceFirst("$1:$2:$3");
        }
        return other.usePattern(CLOCK_FIRST).matches() ? other.group(7) + " " + other.group(1) : upper;
    }

    private static Stamp of(Matcher clock, String text) {
        String date = clock.group("date");
        if (date == null && clock.group("second") == null && clock.group("half") == null) {
            throw new IllegalArgumentException("'" + text + "' is ambiguous: write hours, minutes and seconds");
        }
        OffsetTime time = timeOfDay(clock).atOffset(offset(clock, text));
        if (date == null) {
            return Stamp.of(Stamp.Kind.TIME_OF_DAY, time.atDate(LocalDate.EPOCH).toInstant());
        }
        Stamp.Kind kind = clock.group("zone").isEmpty() ? Stamp.Kind.LOCAL : Stamp.Kind.ZONED;
        Optional<LocalDate> plain = plainDate(date);
        if (plain.isPresent()) {
            return Stamp.of(kind, time.atDate(plain.get()).toInstant());
        }
        return new Stamp(
                kind,
                date(date, DAY_FIRST).map(day -> time.atDate(day).toInstant()),
                date(date, MONTH_FIRST).map(day -> time.atDate(day).toInstant()));
    }

    private static ZoneOffset offset(Matcher clock, String text) {
        Integer minutes = ZONES.get(clock.group("name"));
        String offset = clock.group("offset");
        if (minutes == null || (minutes != 0 && offset != null)) {
            throw new IllegalArgumentException("'" + text + "' has an unknown zone; write its offset, such as +01:00");
        } else if (offset == null) {
            return ZoneOffset.ofTotalSeconds(minutes * 60);
        }
        return ZoneOffset.of(offset.indexOf(':') == 2 ? offset.charAt(0) + "0" + offset.substring(1) : offset);
    }

    private static LocalTime timeOfDay(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        String half = clock.group("half");
        if (half != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12 + (half.equals("P") ? 12 : 0);
        }
        String fraction = clock.group("fraction");
        return LocalTime.of(
                hour,
                Integer.parseInt(clock.group("minute")),
                Integer.parseInt(Objects.requireNonNullElse(clock.group("second"), "0")),
                fraction == null ? 0 : Integer.parseInt((fraction + "000000000").substring(0, 9)));
    }

    /** Large files have ISO dates, and most of those need no formatter. */
    private static Optional<LocalDate> plainDate(String text) {
        return ISO_DATE.matcher(text).matches()
                ? Optional.of(LocalDate.of(
                        Integer.parseInt(text, 0, 4, 10),
                        Integer.parseInt(text, 5, 7, 10),
                        Integer.parseInt(text, 8, 10, 10)))
                : date(text, PLAIN);
    }

    private static Optional<LocalDate> date(String written, List<DateTimeFormatter> formats) {
        String text = ORNAMENT.matcher(written.toUpperCase(Locale.ROOT)).replaceAll("");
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
