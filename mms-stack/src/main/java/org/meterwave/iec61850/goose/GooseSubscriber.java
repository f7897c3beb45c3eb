package org.meterwave.iec61850.goose;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.goose.GooseListener.Rejection;
import org.meterwave.mms.ber.BerException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows any number of publishers on one channel of {@link DatagramPacket}s. Add it to that channel's pipeline.
 *
 * <p>A publisher that restarts counts its states from 1 again, so the numbers cannot tell a new message from an old.
 * Messages are therefore ordered by the date of their state first, which the signature covers. Only one that is later
 * than all before it is believed.
 */
public final class GooseSubscriber extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final Logger LOG = LoggerFactory.getLogger(GooseSubscriber.class);
    private static final int MAX_CONTROL_BLOCKS = 1 << 20;

    private final @Nullable GooseKeys keys;
    private final GooseListener listener;
    private final Map<String, Followed> followed = new HashMap<>();

    /** A message's place among those of its control block. */
    private record Place(Instant changed, long state, long sequence) {
        static final Comparator<Place> BY_STATE =
                Comparator.comparing(Place::changed).thenComparingLong(Place::state);
        static final Comparator<Place> ORDER = BY_STATE.thenComparingLong(Place::sequence);
    }

    private static final class Followed {
        private Place last;

        /** Not null while the last message lives. */
        private @Nullable Future<?> expiry;

        Followed(@Nullable Instant stored) {
            last = new Place(stored == null ? Instant.MIN : stored, Long.MAX_VALUE, Long.MAX_VALUE);
        }

        void stopWaiting() {
            if (expiry != null) {
                expiry.cancel(false);
                expiry = null;
            }
        }
    }

    /** With null for {@code keys}, no signature is checked, and anyone who can reach the channel is believed. */
    public GooseSubscriber(@Nullable GooseKeys keys, GooseListener listener) {
        super(DatagramPacket.class);
        this.keys = keys;
        this.listener = listener;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, DatagramPacket packet) {
        GooseDatagram datagram;
        try {
            datagram = new GooseDatagram(ByteBufUtil.getBytes(packet.content()));
        } catch (BerException e) {
            listener.onRejected(Rejection.MALFORMED, String.valueOf(e.getMessage()), packet.sender());
            return;
        }
        for (GooseMessage message : datagram.messages()) {
            String block = message.source().controlBlock();
            Rejection why = !isAuthentic(datagram, block)
                    ? Rejection.UNAUTHENTICATED
                    : message.simulated() ? Rejection.SIMULATED : accept(ctx, message, packet.sender());
            if (why != null) {
                listener.onRejected(why, block, packet.sender());
            }
        }
    }

    private boolean isAuthentic(GooseDatagram datagram, String block) {
        if (keys == null) {
            return true;
        }
        GooseKey key = keys.find(block, datagram.keyId());
        return key != null && datagram.isSignedWith(key);
    }

    /** Null if the message is taken. */
    private @Nullable Rejection accept(ChannelHandlerContext ctx, GooseMessage message, InetSocketAddress sender) {
        String block = message.source().controlBlock();
        Followed known = follow(block);
        if (known == null) {
            return Rejection.UNWANTED;
        }
        Place place = new Place(message.changed().toInstant(), message.stateNumber(), message.sequenceNumber());
        // Without keys there is no replay to keep out, and a publisher may come back with a clock that has started
        // over.
        boolean startsOver =
                keys == null && known.expiry == null && place.state == 1 && place.changed.isBefore(known.last.changed);
        if (Place.ORDER.compare(place, known.last) <= 0 && !startsOver) {
            return Rejection.STALE;
        }
        boolean repeated = Place.BY_STATE.compare(place, known.last) == 0;
        if (repeated) {
            listener.onRepetition(message, sender);
        } else {
            listener.onState(message, sender);
        }
        // Only now, so that a listener that has failed gets the state again with its next repetition.
        known.last = place;
        known.stopWaiting();
        if (!ctx.isRemoved() && ctx.channel().isOpen()) {
            known.expiry = ctx.executor()
                    .schedule(
                            () -> {
                                known.expiry = null;
                                listener.onExpired(block);
                            },
                            message.timeAllowedToLive().toMillis(),
                            TimeUnit.MILLISECONDS);
        }
        return null;
    }

    private @Nullable Followed follow(String block) {
        Followed known = followed.get(block);
        if (known == null && followed.size() < MAX_CONTROL_BLOCKS && listener.wants(block)) {
            known = new Followed(listener.lastChange(block));
            followed.put(block, known);
        }
        return known;
    }

    /** The channel stays open, since the fault concerns one datagram. */
    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        LOG.warn("A datagram to {} was not handled", ctx.channel().localAddress(), cause);
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext ctx) {
        followed.values().forEach(Followed::stopWaiting);
    }
}
