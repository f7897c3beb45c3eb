package org.meterwave.radio.cell;

import java.util.List;
import java.util.Locale;

/** What a packet or a message spends its time on. At any instant it is spending it on exactly one of these. */
public enum DelayPart {
    /** Waiting for an idle device to hear that it is called. */
    PAGING,
    /** From the wish to contend until contention is resolved, with waking, barring and backoff. */
    RANDOM_ACCESS,
    /** Attaching and setting up a connection, after random access. */
    SIGNALLING,
    /** Asking and waiting for a grant, or waiting behind other packets. */
    QUEUEING,
    /** First transmissions, and decoding them. */
    AIR,
    /** Link-layer retransmissions: HARQ, and RLC or ARQ above it. */
    HARQ,
    /** Waiting for TCP to repair a loss. */
    TCP_RETRANSMISSION,
    /** Waiting for room in TCP's congestion or receive window. */
    TCP_WINDOW,
    /** Between the base station and the utility's host. */
    CORE,
    /** Between a meter and its concentrator, and inside the concentrator. */
    LOCAL_LINK,
    /** At either end, outside the network: not yet sent, or not yet answered. */
    APPLICATION;

    /** Every part, in the order of result columns. */
    public static final List<DelayPart> ALL = List.of(values());

    /** The name in results, such as {@code random_access}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
