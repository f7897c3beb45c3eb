package org.meterwave.radio.nbiot;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A device's place in a scheduler's queue. A device has one at most, which serves all its HARQ processes. */
final class Request {
    final Exchange exchange;
    final Level level;
    final Reception reception;
    final Coding coding;
    final Due due;

    /** Where it waits, while it is open. */
    @Nullable
    WaitingList list;

    int place;

    private final Consumer<Grant> onGrant;

    /**
     * What is to be sent.
     *
     * @param downlink null for an uplink grant
     * @param uplinkBytes 0 for an acknowledgement
     * @param blocks how many such blocks go back to back, each with its control message and acknowledgement
     * @param processingTime the subframes that it would take on an empty carrier: Nair's equations 4.6 and 4.7
     */
    record Coding(Dci dci, @Nullable Format downlink, int uplinkBytes, int blocks, int processingTime) {
        /** The same for both HARQ processes at once. */
        Coding twice() {
            return new Coding(
                    dci.twice(), downlink == null ? null : downlink.times(2), uplinkBytes, 2, 2 * processingTime);
        }
    }

    /**
     * When it is to be sent, in subframes.
     *
     * @param listensFrom when the device begins to watch the NPDCCH
     * @param listensUntil when it stops
     * @param since when the wait began, for the ranking
     * @param budget how long the wait should be at most
     */
    record Due(long listensFrom, long listensUntil, long since, long budget) {
        static Due window(long start, long end) {
            return new Due(start, end, start, end - start);
        }
    }

    Request(Exchange exchange, Level level, Reception reception, Coding coding, Due due, Consumer<Grant> onGrant) {
        this.exchange = exchange;
        this.level = level;
        this.reception = reception;
        this.coding = coding;
        this.due = due;
        this.onGrant = onGrant;
    }

    boolean isOpen() {
        return list != null;
    }

    void cancel() {
        if (list != null) {
            list.remove(this);
        }
    }

    void grant(Grant grant) {
        cancel();
        onGrant.accept(grant);
    }
}
