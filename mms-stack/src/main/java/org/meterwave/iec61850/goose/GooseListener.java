package org.meterwave.iec61850.goose;

import java.net.InetSocketAddress;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Hears from a {@link GooseSubscriber}, on its channel's event loop. */
@FunctionalInterface
public interface GooseListener {
    /** Why a message was passed over. */
    enum Rejection {
        /** It is not routed GOOSE that this stack can read. */
        MALFORMED,
        /** Keys are set, and it is not signed with one of them. */
        UNAUTHENTICATED,
        /** It is not newer than one that came before: a replay, a duplicate, or one that was overtaken. */
        STALE,
        /** A test set sent it. */
        SIMULATED,
        /** {@link #wants} said no, or the subscriber knows too many control blocks already. */
        UNWANTED
    }

    /** The first message to arrive of a new state. If earlier ones were lost, its sequence number is not 0. */
    void onState(GooseMessage message, InetSocketAddress sender);

    /** A further message of the state that is known. */
    default void onRepetition(GooseMessage message, InetSocketAddress sender) {}

    /** No message has followed within the last one's time allowed to live. */
    default void onExpired(String controlBlock) {}

    /** {@code detail} names the control block that the message claimed, or else what is wrong with it. */
    default void onRejected(Rejection why, String detail, InetSocketAddress sender) {}

    /** Whether to follow a control block. It is asked until it says yes, and only about authentic messages. */
    default boolean wants(String controlBlock) {
        return true;
    }

    /**
     * When the last state began that an earlier subscriber had from a control block, or null. Store it, and what was
     * sent before this subscriber started cannot be replayed to it.
     */
    default @Nullable Instant lastChange(String controlBlock) {
        return null;
    }
}
