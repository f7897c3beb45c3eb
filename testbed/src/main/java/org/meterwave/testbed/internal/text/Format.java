package org.meterwave.testbed.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;

/** Numbers and text for people to read, the same in every locale. A missing number (NaN) shows as a dash. */
public final class Format {
    private Format() {}

    /** A number with so many significant digits, keeping every digit before the point. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        int whole = exact.precision() - exact.scale();
        return exact.round(new MathContext(Math.max(digits, whole)))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A share of one in percent. What is not quite all or nothing never shows as 100 % or 0 %. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return "-";
        }
        BigDecimal exact = BigDecimal.valueOf(share).movePointRight(2);
        int decimals = 1;
        while (decimals < 8 && share > 0 && share < 1 && Math.min(share, 1 - share) * 100 < Math.pow(10, -decimals)) {
            decimals++;
        }
        return exact.setScale(decimals, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    /** A time given in milliseconds, in the unit that suits it, to three digits. */
    public static String millis(double ms) {
        if (!Double.isFinite(ms)) {
            return "-";
        }
        return ms < 1000 ? number(ms, 3) + " ms" : number(ms / 1000, 3) + " s";
    }

    /** A duration exactly, in the largest unit that divides it, as a scenario would have it. */
    public static String duration(Duration duration) {
        long nanos = duration.toNanos();
        if (nanos > 0 && nanos % 3_600_000_000_000L == 0) {
            return duration.toHours() + "h";
        }
        if (nanos > 60_000_000_000L && nanos % 60_000_000_000L == 0) {
            return duration.toMinutes() + "min";
        }
        boolean seconds = nanos == 0 || nanos >= 1_000_000_000;
        return BigDecimal.valueOf(nanos, seconds ? 9 : 6).stripTrailingZeros().toPlainString() + (seconds ? "s" : "ms");
    }

    /** A name from the results as a heading: {@code reconnection_storm} becomes "Reconnection storm". */
    public static String title(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('_', ' ');
    }

    /** The path of a figure in words: {@code time_to_detect_s.mean} becomes "time to detect (s) mean". */
    public static String words(String path) {
        return path.replaceAll("(?<!_per)_(s|ms|kwh|wh|db)(?=\\.|$)", " ($1)")
                .replace('_', ' ')
                .replace('.', ' ');
    }

    /** Text as one word of a shell command, in quotes if it needs them. */
    public static String shellWord(String text) {
        return text.matches("[\\w.,=%/:+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    /** A user's text on one line, with control characters replaced so that a terminal or XML shows them as text. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", "?");
    }

    /** Whether a spreadsheet would run a cell with this text. */
    public static boolean isFormula(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
    }
}
