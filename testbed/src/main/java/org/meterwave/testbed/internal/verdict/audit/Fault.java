package org.meterwave.testbed.internal.verdict.audit;

import java.time.Instant;
import org.meterwave.testbed.internal.input.stored.Kind;

/**
 * One thing that an MDMS got wrong.
 *
 * @param time as the meter dated it, or for what is invented, as it was stored
 */
public record Fault(String meter, Kind kind, Type type, Instant time, String detail) {
    /** How it is wrong. */
    public enum Type {
        MISSING,
        DUPLICATED,
        INVENTED,
        WRONG,
        LATE
    }
}
