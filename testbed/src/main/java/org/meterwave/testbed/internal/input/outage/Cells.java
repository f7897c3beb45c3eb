package org.meterwave.testbed.internal.input.outage;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.scenario.Replay.DurationUnit;

/** Reads a record's counts and durations. What is wrong with one is an {@code IllegalArgumentException}. */
final class Cells {
    private static final Pattern WHOLE = Pattern.compile("(\\d{1,9})([.,]00?)?");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([,' \\u202f]\\d{3}){1,2}|[1-9]\\d{0,2}(\\.\\d{3}){2}");
    private static final Pattern PLAIN = Pattern.compile("[\\d.,]+([eE][-+]?\\d+)?");
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,4}) days?,? )?(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?");
    private static final Pattern UNIT = Pattern.compile(
            "(?i)(?:(?<![a-z])|(?-i:(?<=[a-z])(?=[A-Z]))|(?<=duration))(ms|s|secs?|seconds|mins?|minutes|h"
                    + "|hrs?|hours|days)(?![a-z])");

    private Cells() {}

    static int count(String text) {
        Matcher whole = WHOLE.matcher(text);
        if (whole.matches()) {
            return Integer.parseInt(whole.group(1));
        } else if (GROUPED.matcher(text).matches()) {
            return Integer.parseInt(text.replaceAll("\\D", ""));
        }
        throw new IllegalArgumentException("'" + text + "' is not a count; write a whole number, such as 1200");
    }

    /** The unit that a heading such as {@code Duration (mins)} gives. */
    static Optional<DurationUnit> unitOf(String heading) {
        Matcher unit = UNIT.matcher(heading);
        if (!unit.find()) {
            return Optional.empty();
        }
        String word = unit.group(1).toLowerCase(Locale.ROOT);
        return Optional.of(
                switch (word.charAt(0)) {
                    case 's' -> DurationUnit.S;
                    case 'h' -> DurationUnit.H;
                    case 'd' -> DurationUnit.D;
                    default -> word.equals("ms") ? DurationUnit.MS : DurationUnit.MIN;
                });
    }

    static Duration duration(String text, Optional<DurationUnit> unit) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches() && clock.group(4) != null) {
            return Quantities.duration(Objects.requireNonNullElse(clock.group(1), "0") + "d " + clock.group(2) + "h "
                    + clock.group(3) + "min " + clock.group(4).replace(',', '.') + "s");
        } else if ((clock.matches() && clock.group(1) == null)
                || PLAIN.matcher(text).matches()) {
            DurationUnit known = unit.filter(
                            given -> !clock.matches() || given == DurationUnit.H || given == DurationUnit.MIN)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "'" + text + "' needs a unit; give it beside replay, as in duration_unit: "
                                    + (clock.matches() ? "h" : "min")));
            return Quantities.duration(
                    clock.matches()
                            ? clock.group(2)
                                    + Spelling.label(known)
                                    + clock.group(3)
                                    + (known == DurationUnit.H ? "min" : "s")
                            : text + Spelling.label(known));
        }
        // ISO 8601 writes PT1H30M.
        return Quantities.duration(
                text.matches("P(\\d+D)?T.+") ? text.replaceAll("[PT]", "").toLowerCase(Locale.ROOT) : text);
    }
}
