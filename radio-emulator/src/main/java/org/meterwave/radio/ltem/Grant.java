package org.meterwave.radio.ltem;

/**
 * The subframes of one exchange, in the order of their use.
 *
 * @param received the downlink block, or without one the control message again
 * @param sent the uplink block, or the acknowledgement
 */
record Grant(Exchange exchange, Span control, Span received, Span sent) {
    /** A device in half duplex loses a subframe at each turn: type B of TS 36.211 clause 6.2.5. */
    static final int TURNAROUND = 1;
}
