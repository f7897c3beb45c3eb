package org.meterwave.testbed.internal.input.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a workbook shows a number, as far as that changes its meaning. The codes are those of ECMA-376-1, 18.8.30. */
record CellFormat(Kind kind, int leastDigits) {
    static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0);

    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^]]*]|am/pm|general");
    private static final DateTimeFormatter DATE_AND_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
    private static final MathContext SHOWN = new MathContext(15);
    private static final long DAY_MS = 86_400_000;
    private static final double LAST_SERIAL = 2_958_465;

    /** The serial number of the year 1927. No date of ours is smaller, so such a number is a span of time. */
    private static final double FIRST_SERIAL = 10_000;

    enum Kind {
        NUMBER,
        DATE,
        TIME
    }

    /** A built-in format by its number, or a workbook's own by its code. */
    static CellFormat of(int id, @Nullable String code) {
        if (code == null) {
            boolean time = (id >= 18 && id <= 22) || (id >= 45 && id <= 47);
            return new CellFormat(time ? Kind.TIME : id >= 14 && id <= 17 ? Kind.DATE : Kind.NUMBER, 0);
        }
        String bare = LITERAL.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        Kind kind = bare.contains("h") || bare.contains("s")
                ? Kind.TIME
                : bare.contains("d") || bare.contains("y") ? Kind.DATE : Kind.NUMBER;
        return new CellFormat(kind, bare.matches("0{2,30}") ? bare.length() : 0);
    }

    /** A stored number as text that the readers of CSV take. Serial dates count days from the workbook's day zero. */
    String show(String stored, LocalDateTime dayZero) {
        double value = Double.parseDouble(stored);
        if (kind == Kind.NUMBER || !(value >= 0 && value <= LAST_SERIAL)) {
            // An id may have more digits than a double. Other numbers carry the noise of binary fractions.
            String plain = stored.chars().allMatch(Character::isDigit)
                    ? stored
                    : new BigDecimal(value, SHOWN).stripTrailingZeros().toPlainString();
            return "0".repeat(value < 0 ? 0 : Math.max(0, leastDigits - plain.length())) + plain;
        }
        long ms = Math.round(value * DAY_MS);
        if (value < FIRST_SERIAL) {
            return String.format(
                    Locale.ROOT, "%02d:%02d:%02d.%03d", ms / 3_600_000, ms / 60_000 % 60, ms / 1000 % 60, ms % 1000);
        }
        LocalDateTime time = dayZero.plus(Duration.ofMillis(ms));
        return kind == Kind.DATE && ms % DAY_MS == 0 ? time.toLocalDate().toString() : DATE_AND_TIME.format(time);
    }
}
