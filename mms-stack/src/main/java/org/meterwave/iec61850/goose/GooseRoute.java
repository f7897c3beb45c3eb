package org.meterwave.iec61850.goose;

import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * How a publisher's messages travel. Start from {@link #to}.
 *
 * @param channel a bound channel of {@link DatagramPacket}s, such as any {@code DatagramChannel}; its owner closes it
 * @param destination a host or a multicast group; the standard's port is 102
 * @param key signs each datagram, if it is not null
 * @param repetition takes the place of the control block's own, if it is not null
 */
public record GooseRoute(
        Channel channel,
        InetSocketAddress destination,
        @Nullable GooseKey key,
        @Nullable Repetition repetition) {
    /** Unsigned, and repeated as the control block says. */
    public static GooseRoute to(Channel channel, InetSocketAddress destination) {
        return new GooseRoute(channel, destination, null, null);
    }

    /** Signs each datagram; null for no signature. */
    public GooseRoute withKey(@Nullable GooseKey other) {
        return new GooseRoute(channel, destination, other, repetition);
    }

    /** Repeats on another curve, or only a few times, as suits a link on which every datagram costs. */
    public GooseRoute withRepetition(@Nullable Repetition other) {
        return new GooseRoute(channel, destination, key, other);
    }
}
