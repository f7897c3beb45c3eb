package org.meterwave.settings;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers with units as people write them. What is wrong or ambiguous is an {@code IllegalArgumentException}.
 *
 * <p>Internal: not part of the library's API.
 */
public final class Quantities {
    private static final String NUMBER = "[-+]?(?:\\d[\\d_]*(?:[.,]\\d+)*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?";
    private static final Pattern QUANTITY = Pattern.compile("(" + NUMBER + ")\\h*(.*)");
    private static final Pattern DURATION_TERM = Pattern.compile("\\h*(" + NUMBER + "\\h*\\p{L}+)");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
    private static final double MAX_SECONDS = 100 * 365.25 * 86_400;

    private Quantities() {}

    /** Reads text such as {@code 1.5 km}, and returns it in the unit's base. */
    public static double parse(String text, Unit unit) {
        Matcher matcher = QUANTITY.matcher(text.strip().replace('−', '-'));
        if (!matcher.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a number");
        }
        BigDecimal number = number(matcher.group(1));
        String symbol = matcher.group(2).replace(" ", "");
        double value = symbol.isEmpty()
                ? bare(number, text, unit)
                : unit.toBase(number, symbol)
                        .orElseThrow(() -> new IllegalArgumentException(
                                unit == Unit.NONE
                                        ? "'" + text + "' should be a plain number"
                                        : "'" + text + "' has a unit that does not fit here; use one of "
                                                + unit.symbols()));
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("'" + text + "' is too large");
        }
        return value;
    }

    /** Reads text such as {@code 20ms}, {@code 1.5 h} or {@code 1h 30min}. */
    public static Duration duration(String text) {
        String rest = text.strip();
        double seconds = 0;
        Matcher term = DURATION_TERM.matcher(rest);
        while (term.lookingAt() && term.end() < rest.length() && !term.group(1).matches(".*\\d[eE]")) {
            seconds += notNegative(term.group(1), text);
            rest = rest.substring(term.end());
            term.reset(rest);
        }
        seconds += notNegative(rest.strip(), text);
        if (seconds > MAX_SECONDS) {
            throw new IllegalArgumentException("'" + text + "' is longer than 100 years");
        }
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    private static double notNegative(String term, String whole) {
        double seconds = parse(term, Unit.SECOND);
        if (seconds < 0) {
            throw new IllegalArgumentException("'" + whole + "' is negative");
        }
        return seconds;
    }

    private static double bare(BigDecimal number, String text, Unit unit) {
        if (unit == Unit.NONE || (number.signum() == 0 && unit != Unit.DBM)) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("'" + text + "' needs a unit, as in "
                + (unit == Unit.SHARE ? "95" : text.strip()) + unit.usualSymbol());
    }

    private static BigDecimal number(String text) {
        if (MAYBE_THOUSANDS.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is ambiguous: write " + text.replace(",", "") + " or " + text.replace(',', '.'));
        }
        try {
            return new BigDecimal(text.replace("_", "").replace(',', '.'));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + text + "' is not a number; leave out thousands separators", e);
        }
    }
}
