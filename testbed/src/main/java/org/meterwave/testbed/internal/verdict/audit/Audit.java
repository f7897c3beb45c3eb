package org.meterwave.testbed.internal.verdict.audit;

import java.util.List;
import java.util.Map;
import org.meterwave.testbed.internal.input.stored.Kind;

/**
 * How what an MDMS stored compares with what happened.
 *
 * @param finding the reason for the result, in one sentence without its full stop
 * @param faults by meter, and then by time
 * @param notes what was not judged, and what may explain the faults
 */
public record Audit(Result result, String finding, Map<Kind, Counts> counts, List<Fault> faults, List<String> notes) {
    /** How an audit came out. */
    public enum Result {
        PASS,
        FAIL,
        /** The MDMS has shown no fault, but neither that it works. */
        UNDECIDED,
        /** Nothing was there for the MDMS to store. That fails no run, and proves nothing. */
        EMPTY
    }

    /** The audit of stores that could not be read. */
    public static Audit unreadable(String why) {
        return new Audit(Result.UNDECIDED, "what was stored cannot be read: " + why, Map.of(), List.of(), List.of());
    }

    /** Whether the run may pass. */
    public boolean allowsPass() {
        return result == Result.PASS || result == Result.EMPTY;
    }
}
