package org.meterwave.radio.lte;

/** What an LTE cell counts. */
enum Event {
    ACCESS_ATTEMPTS,
    ACCESS_COLLISIONS,
    /** Procedures that reached Msg4. */
    ACCESS_SUCCESSES,
    /** The preambles that those procedures sent. */
    ACCESS_ATTEMPTS_OF_SUCCESSES,
    /** Procedures that used up their attempts. */
    ACCESS_FAILURES,
    ACCESS_BARRED,
    PAGES,
    CONNECTIONS,
    /** Returns to random access for want of a grant or of a signalling message. */
    CONNECTIONS_LOST,
    TRANSPORT_BLOCKS,
    HARQ_RETRANSMISSIONS,
    RLC_RETRANSMISSIONS,
    /** Of delivered packets, with their IP headers. */
    UPLINK_BYTES,
    DOWNLINK_BYTES
}
