package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.List;
import org.meterwave.settings.SettingException;

/** When a device backs off after a failed attempt at random access (TS 36.321 clauses 5.1.4 and 7.2). */
public enum BackoffIndicator {
    /** It knows the backoff from the start, as the published studies assume. */
    ALWAYS,
    /** It has none until a response names one, which the cell does for an opportunity in which preambles collided. */
    SIGNALLED;

    /** The documentation of the key. */
    public static final String DOC =
            "With signalled, a device backs off only after an opportunity in which preambles collided, as"
                    + " the cell's responses then tell it to. The backoff is rounded up to a value that a response"
                    + " can name (TS 36.321 clause 7.2).";

    /** What a response can name on LTE and LTE-M: TS 36.321 Table 7.2-1. */
    public static final List<Integer> LTE_MS = List.of(0, 10, 20, 30, 40, 60, 80, 120, 160, 240, 320, 480, 960);

    /** The backoff that devices use, given the values that a response can name, in rising milliseconds. */
    public Duration inForce(Duration wanted, List<Integer> table) {
        if (this == ALWAYS) {
            return wanted;
        }
        return table.stream()
                .map(Duration::ofMillis)
                .filter(value -> value.compareTo(wanted) >= 0)
                .findFirst()
                .orElseThrow(() -> new SettingException(
                        "backoff",
                        "is more than the " + table.get(table.size() - 1)
                                + " ms that a cell can signal; to try it all the"
                                + " same, set backoff_indicator: always"));
    }
}
