package org.meterwave.radio.internal.threegpp;

/** What 3GPP cells count. Each reports those that it has, in this order and by these names. */
public enum Event {
    ACCESS_ATTEMPTS,
    ACCESS_COLLISIONS,
    /** Procedures that reached Msg4. */
    ACCESS_SUCCESSES,
    /** The preambles that those procedures sent. */
    ACCESS_ATTEMPTS_OF_SUCCESSES,
    /** A preamble was heard, but its response found no room in the window. */
    RESPONSE_TIMEOUTS,
    /** Likewise for Msg4. */
    RESOLUTION_TIMEOUTS,
    LEVEL_ESCALATIONS,
    /** Procedures that used up their attempts. */
    ACCESS_FAILURES,
    ACCESS_BARRED,
    PAGES,
    CONNECTIONS,
    /** Returns to random access for want of a grant or of a signalling message. */
    CONNECTIONS_LOST,
    ATTACHES,
    BLOCK_ERRORS,
    TRANSPORT_BLOCKS,
    HARQ_RETRANSMISSIONS,
    RLC_RETRANSMISSIONS,
    /** Of delivered packets, with their IP headers. */
    UPLINK_BYTES,
    DOWNLINK_BYTES,
    /** Calls that got no connection in time. */
    T300_EXPIRIES
}
