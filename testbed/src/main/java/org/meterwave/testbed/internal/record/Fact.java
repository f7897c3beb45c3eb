package org.meterwave.testbed.internal.record;

import java.time.Instant;
import java.util.Optional;
import org.meterwave.testbed.internal.input.stored.Kind;

/**
 * Something that truly happened at a meter, and how far it got.
 *
 * @param time as the meter dated it
 * @param enteredAt the time of entry of its report, which is later if the meter held it back
 * @param value a reading's energy in Wh, or an event's code
 * @param cause why it was not delivered; otherwise empty
 * @param deliveredAt when it first reached a client, at once or from the meter's buffer
 * @param knowable whether the meter has answered a client since, who could so have learnt of it in some other way
 * @param trueTime when it happened by the run's clock, from which a meter's may differ
 */
public record Fact(
        Kind kind,
        String meter,
        Instant time,
        Instant enteredAt,
        Optional<Long> value,
        Fate fate,
        String cause,
        Optional<Instant> deliveredAt,
        boolean knowable,
        Instant trueTime) {
    /** The cause of what is pending in the meter or the network. */
    public static final String UNDER_WAY = "under-way";

    /** The cause of what waits for a client that may yet come for it. */
    public static final String AWAITS_CLIENT = "awaits-client";

    /** The cause of a last gasp whose GOOSE reached the utility, where nobody listened. */
    public static final String NO_LISTENER = "no-listener";

    /** How far a fact got. */
    public enum Fate {
        DELIVERED,
        /** By the radio or the meter, through no fault of the client's. */
        LOST,
        /** The client could have had it, and did not ask. */
        UNCOLLECTED,
        /** The run ended too soon to tell. */
        PENDING
    }
}
