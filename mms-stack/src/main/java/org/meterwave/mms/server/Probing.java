package org.meterwave.mms.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;

/**
 * A spell of brisk TCP keep-alive on one connection. A client that has forgotten the connection answers a probe with a
 * reset, and one whose host is gone answers none. It is only a spell because each probe wakes a cellular modem.
 */
final class Probing {
    private static final ChannelOption<Integer> IDLE = NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE);
    private static final int IDLE_SECONDS = 20;

    /** Long enough for TCP to give up on a silent host, which by default takes nine probes, 75 s apart. */
    private static final int SPELL_MINUTES = 15;

    private final Channel channel;
    private final @Nullable Boolean usualKeepAlive;
    private final @Nullable Integer usualIdleSeconds;
    private final Future<?> end;

    Probing(Channel channel) {
        this.channel = channel;
        usualKeepAlive = channel.config().getOption(ChannelOption.SO_KEEPALIVE);
        usualIdleSeconds = channel.config().getOption(IDLE);
        set(true, IDLE_SECONDS);
        end = channel.eventLoop()
                .schedule(() -> set(usualKeepAlive, usualIdleSeconds), SPELL_MINUTES, TimeUnit.MINUTES);
    }

    boolean isOver() {
        return end.isDone();
    }

    /** For when the connection has closed. */
    void cancel() {
        end.cancel(false);
    }

    /** A channel that lacks an option has null for its usual value. */
    private void set(@Nullable Boolean keepAlive, @Nullable Integer idleSeconds) {
        if (idleSeconds != null) {
            channel.config().setOption(IDLE, idleSeconds);
        }
        if (keepAlive != null) {
            channel.config().setOption(ChannelOption.SO_KEEPALIVE, keepAlive);
        }
    }
}
