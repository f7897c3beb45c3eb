package org.meterwave.testbed.internal.record.ledger;

import java.util.Locale;
import java.util.Optional;
import org.meterwave.radio.cell.Delays;

/**
 * What became of one message. Times are in nanoseconds of the virtual clock.
 *
 * @param flow the flow's name
 * @param party the number of the meter or other device in the ledger
 * @param device its id
 * @param dueAt when it fell due
 * @param endedAt when it was delivered or given up, or when the run ended
 * @param kind how it ended
 * @param cause why it failed; for a pending message, what is known to be in its way; otherwise empty
 * @param downlink its slowest transfer to the device, or {@link Entry#NONE}
 * @param uplink its slowest transfer from the device, or {@link Entry#NONE}
 * @param slowestTransfer its longest one-way transfer, counting one that was still under way
 * @param delays where its time went, if it was delivered
 */
public record Outcome(
        String flow,
        int party,
        String device,
        long dueAt,
        long endedAt,
        Kind kind,
        String cause,
        long downlink,
        long uplink,
        long slowestTransfer,
        Optional<Delays> delays) {

    /** How a message ended. */
    public enum Kind {
        DELIVERED,
        FAILED,
        PENDING;

        private final String label = name().toLowerCase(Locale.ROOT);

        /** The word in results. */
        public String label() {
            return label;
        }
    }

    /** The time from due to ended. */
    public long latency() {
        return endedAt - dueAt;
    }
}
