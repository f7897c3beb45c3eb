package org.meterwave.radio.relay;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.clock.VirtualClock;

/**
 * Joins a channel that was accepted to one that is connecting; one is real and the other emulated. A side is read again
 * only when the other has taken its last read, so a splice holds one read each way. FINs and resets pass through.
 */
final class Splice {
    /** A caller's FIN is a half-close if we have listened for less than this since its connect; else giving up. */
    private static final long HALF_CLOSE_WITHIN = 100 * VirtualClock.MILLISECOND;

    /** How much a caller may say before the far side has answered. */
    private static final int EARLY_BYTES = 16 * 1024;

    private final Side caller;
    private final Side callee;
    private @Nullable ByteBuf early;
    private boolean connected;
    private boolean over;

    /** Each executor takes the events of one side to the network's present time. */
    Splice(Channel accepted, Executor callerEvents, Executor calleeEvents) {
        caller = new Side(callerEvents);
        callee = new Side(calleeEvents);
        accepted.pipeline().addLast(caller);
    }

    /** The handler for the channel that connects. */
    ChannelHandler calleeHandler() {
        return callee;
    }

    /** Reads from the caller while the other side connects, to notice if it goes away. */
    void start(ChannelFuture connecting) {
        callee.channel = connecting.channel();
        caller.read();
        connecting.addListener(done -> callee.events.execute(done.isSuccess() ? this::onConnected : this::reset));
    }

    private void onConnected() {
        connected = true;
        callee.read();
        ByteBuf held = early;
        early = null;
        if (held != null) {
            onData(caller, held);
        }
    }

    private void onData(Side from, ByteBuf data) {
        if (over) {
            data.release();
        } else if (connected) {
            from.forward(data);
        } else {
            early = (early == null ? data.alloc().buffer() : early).writeBytes(data);
            data.release();
            if (early.readableBytes() < EARLY_BYTES) {
                from.read();
            }
        }
    }

    private void onEnd(Side from) {
        from.ended = true;
        if (connected) {
            from.passEnd();
        } else if (early == null || from.listenedNanos > HALF_CLOSE_WITHIN) {
            reset();
        }
    }

    private void reset() {
        if (over) {
            return;
        }
        over = true;
        if (early != null) {
            early.release();
            early = null;
        }
        reset(caller.channel);
        reset(callee.channel);
    }

    static void reset(@Nullable Channel channel) {
        if (channel != null && channel.isOpen()) {
            channel.config().setOption(ChannelOption.SO_LINGER, 0);
            channel.close();
        }
    }

    private final class Side extends ChannelInboundHandlerAdapter {
        private final Executor events;
        private @Nullable Channel channel;
        private int writesUnderWay;
        private boolean ended;
        private boolean endPassed;
        private long listeningSince;

        /** How long reads have waited on the wall. It leaves out the time that its events waited for a late clock. */
        private long listenedNanos;

        Side(Executor events) {
            this.events = events;
        }

        @Override
        public void handlerAdded(ChannelHandlerContext context) {
            channel = context.channel();
            channel.config().setAutoRead(false).setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            countListening();
            events.execute(() -> onData(this, (ByteBuf) message));
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof ChannelInputShutdownEvent) {
                countListening();
                events.execute(() -> onEnd(this));
            }
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            events.execute(Splice.this::reset);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            events.execute(Splice.this::reset);
        }

        void read() {
            if (channel != null && !ended && !over) {
                listeningSince = System.nanoTime();
                channel.read();
            }
        }

        private void countListening() {
            long now = System.nanoTime();
            listenedNanos += now - listeningSince;
            listeningSince = now;
        }

        void forward(ByteBuf data) {
            writesUnderWay++;
            otherChannel().writeAndFlush(data).addListener(done -> {
                writesUnderWay--;
                if (!done.isSuccess()) {
                    other().events.execute(Splice.this::reset);
                } else if (ended) {
                    other().events.execute(this::passEnd);
                } else if (writesUnderWay == 0) {
                    read();
                }
            });
        }

        void passEnd() {
            if (writesUnderWay > 0 || endPassed || over) {
                return;
            }
            endPassed = true;
            if (other().endPassed) {
                over = true;
                otherChannel().close();
                other().otherChannel().close();
            } else {
                // Without probes, a peer that vanished before its own FIN would hold both channels for ever.
                otherChannel().config().setOption(ChannelOption.SO_KEEPALIVE, true);
                ((DuplexChannel) otherChannel()).shutdownOutput();
            }
        }

        private Side other() {
            return this == caller ? callee : caller;
        }

        private Channel otherChannel() {
            return Objects.requireNonNull(other().channel);
        }
    }
}
