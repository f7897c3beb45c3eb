package org.meterwave.radio.tcp;

import org.meterwave.radio.cell.DropCause;

/** Follows the bytes of one connection, in both directions. It travels with the connection's segments. */
public interface Tracker {
    /**
     * The stream in the carrier's direction is now whole and in order at the far end, whose program has not been told.
     *
     * @param end how many bytes of it have arrived; zero for a SYN or a SYN-ACK
     * @param carrier the segment that brought the last of them
     */
    void arrived(long end, Segment carrier);

    /** One of the connection's segments is lost. TCP may yet repair the loss. */
    void dropped(DropCause cause);
}
