package org.meterwave.testbed.internal.input.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates that are written as one number. Its size tells the unit, as no two units give a year from 1990 to 2069. */
final class CountedTime {
    private static final Pattern NUMBER =
            Pattern.compile("(?:/Date\\()?(\\d{5,19}(?:[.,]\\d+)?|\\d[.,]\\d+[eE]\\+?\\d\\d?)(?:(?:[-+]\\d{4})?\\)/)?");
    private static final double FIRST_SECOND =
            Instant.parse("1990-01-01T00:00:00Z").getEpochSecond();
    private static final double LAST_SECOND =
            Instant.parse("2070-01-01T00:00:00Z").getEpochSecond();

    /** A spreadsheet's serial number of 1 January 1970. */
    private static final BigDecimal SERIAL_EPOCH = BigDecimal.valueOf(25_569);

    private static final BigDecimal DAY_SECONDS = BigDecimal.valueOf(86_400);

    private CountedTime() {}

    static Optional<Stamp> parse(String text) {
        Matcher matcher = NUMBER.matcher(text);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        BigDecimal number = new BigDecimal(matcher.group(1).replace(',', '.'));
        for (int digits = 0; digits <= 9; digits += 3) {
            BigDecimal seconds = number.scaleByPowerOfTen(-digits);
            if (isPlausible(seconds)) {
                if (seconds.scale() < -1) {
                    throw new IllegalArgumentException(
                            "'" + text + "' is a Unix time that a spreadsheet has rounded; export all its digits");
                }
                return Optional.of(Stamp.of(Stamp.Kind.UNIX, instant(seconds)));
            }
        }
        BigDecimal seconds = number.subtract(SERIAL_EPOCH).multiply(DAY_SECONDS);
        if (!isPlausible(seconds)) {
            return Optional.empty();
        }
        // Six decimals of a day resolve 86 ms, so 17:45:01.958 stands for 17:45:02.
        BigDecimal whole = seconds.setScale(0, RoundingMode.HALF_UP);
        boolean meansWhole =
                whole.subtract(seconds).abs().doubleValue() <= number.ulp().doubleValue() * 43_200;
        return Optional.of(
                Stamp.of(Stamp.Kind.SERIAL, instant(meansWhole ? whole : seconds.setScale(3, RoundingMode.HALF_UP))));
    }

    private static boolean isPlausible(BigDecimal seconds) {
        return seconds.doubleValue() >= FIRST_SECOND && seconds.doubleValue() < LAST_SECOND;
    }

    private static Instant instant(BigDecimal seconds) {
        return Instant.ofEpochSecond(0, seconds.movePointRight(9).longValue());
    }
}
