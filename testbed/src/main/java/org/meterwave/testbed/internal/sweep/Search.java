package org.meterwave.testbed.internal.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.meterwave.settings.SettingException;

/**
 * A bisection for the largest value of a key at which the checks hold. It assumes that they hold below that value and
 * fail above it, and stops within 1 %, or at the last digit that the bounds were written with.
 */
public final class Search {
    private static final BigDecimal PRECISION = new BigDecimal("0.01");

    private final String key;
    private final String unit;
    private final BigDecimal low;
    private final BigDecimal high;
    private final int scale;
    private Optional<BigDecimal> holds = Optional.empty();
    private Optional<BigDecimal> fails = Optional.empty();

    private Search(String key, String unit, BigDecimal low, BigDecimal high) {
        this.key = key;
        this.unit = unit;
        this.low = low;
        this.high = high;
        this.scale = Math.max(low.scale(), high.scale());
    }

    /** Reads {@code key.path=LOW..HIGH}. */
    public static Search parse(String text) {
        String[] parts = text.split("=|\\.\\.", -1);
        String form = "should be key.path=LOW..HIGH with one unit, as in meters.count=100..5000";
        SettingException.require(parts.length == 3, "--find-max " + text, form);
        Matcher low = Axis.QUANTITY.matcher(parts[1].strip());
        Matcher high = Axis.QUANTITY.matcher(parts[2].strip());
        SettingException.require(
                low.matches() && high.matches() && low.group(2).equals(high.group(2)), "--find-max " + text, form);
        String key = Axis.parseKey("--find-max", parts[0]);
        Search search = new Search(key, low.group(2), new BigDecimal(low.group(1)), new BigDecimal(high.group(1)));
        SettingException.require(
                search.low.compareTo(search.high) < 0, "--find-max " + text, "should go from low to high");
        return search;
    }

    /** The key and its two bounds. */
    Axis bounds() {
        return new Axis(key, List.of(text(low), text(high)));
    }

    /** The same search from the beginning. */
    Search anew() {
        return new Search(key, unit, low, high);
    }

    /** The value to try next, unless the search is over. */
    Optional<String> next() {
        return candidate().map(this::text);
    }

    /** Takes the outcome at the value that {@link #next} gave. */
    void learn(boolean checksHold) {
        if (checksHold) {
            holds = candidate();
        } else {
            fails = candidate();
        }
    }

    /** The largest value at which the checks held. */
    Optional<String> largest() {
        return holds.map(this::text);
    }

    /** The outcome in words. */
    String conclusion() {
        if (holds.isEmpty()) {
            return "the checks fail even at " + key + "=" + text(low);
        }
        return "the checks hold up to " + key + "=" + text(holds.get())
                + fails.map(value -> ", and fail at " + text(value)).orElse(", the end of the range");
    }

    private Optional<BigDecimal> candidate() {
        if (holds.isEmpty()) {
            return fails.isEmpty() ? Optional.of(low) : Optional.empty();
        }
        if (fails.isEmpty()) {
            return holds.get().compareTo(high) == 0 ? Optional.empty() : Optional.of(high);
        }
        BigDecimal gap = fails.get().subtract(holds.get());
        BigDecimal middle = holds.get().add(gap.divide(BigDecimal.valueOf(2), scale, RoundingMode.FLOOR));
        boolean done = middle.compareTo(holds.get()) == 0
                || gap.compareTo(holds.get().abs().multiply(PRECISION)) <= 0;
        return done ? Optional.empty() : Optional.of(middle);
    }

    private String text(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString() + unit;
    }
}
