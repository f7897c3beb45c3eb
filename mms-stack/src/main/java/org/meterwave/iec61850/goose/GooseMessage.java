package org.meterwave.iec61850.goose;

import java.time.Duration;
import java.util.List;
import org.meterwave.mms.data.Data;

/**
 * One GOOSE message (IEC 61850-7-2, 18.2.3).
 *
 * @param timeAllowedToLive how long a subscriber should wait for the next message
 * @param changed when the state began; all its repetitions say the same
 * @param stateNumber counts the changes from 1, and starts again when the publisher does
 * @param sequenceNumber counts a state's repetitions, after 0 for its first message
 * @param simulated whether a test set sent it in the publisher's name
 * @param needsCommissioning whether the control block is not fully configured
 * @param values one for each member of the data set
 */
public record GooseMessage(
        GooseSource source,
        Duration timeAllowedToLive,
        Data.UtcTime changed,
        long stateNumber,
        long sequenceNumber,
        boolean simulated,
        boolean needsCommissioning,
        List<Data> values) {
    public GooseMessage {
        values = List.copyOf(values);
    }
}
