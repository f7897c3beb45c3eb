package org.meterwave.radio.network;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options of an emulated channel. It takes those of a TCP socket, so that programs need no change. */
final class SocketOptions extends DefaultChannelConfig {
    /** Reads are sized by their segments, so all channels can share an allocator that none uses. */
    private static final RecvByteBufAllocator UNUSED = new FixedRecvByteBufAllocator(2048);

    /** Emulated TCP keeps its bytes in arrays, so direct or pooled buffers would only add work. */
    private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false);

    /** There is no Nagle delay, backlog or port shortage, and the TCP settings give the buffer sizes. */
    private static final List<ChannelOption<?>> WITHOUT_EFFECT = List.of(
            ChannelOption.TCP_NODELAY,
            ChannelOption.SO_REUSEADDR,
            ChannelOption.SO_BACKLOG,
            ChannelOption.SO_RCVBUF,
            ChannelOption.SO_SNDBUF,
            ChannelOption.IP_TOS);

    /** Netty has no constant for this one: each program wraps the JDK's option anew, so only the name is shared. */
    private static final String KEEP_IDLE = "TCP_KEEPIDLE";

    boolean keepAlive;

    /** Zero for the time in the TCP settings. */
    int keepAliveIdleSeconds;

    boolean allowHalfClosure;
    boolean resetOnClose;

    SocketOptions(Channel channel) {
        super(channel, UNUSED);
        setAllocator(HEAP);
    }

    @Override
    public <T> boolean setOption(ChannelOption<T> option, T value) {
        validate(option, value);
        if (option.equals(ChannelOption.SO_KEEPALIVE)) {
            keepAlive = (Boolean) value;
            applyKeepAlive();
        } else if (option.name().equals(KEEP_IDLE)) {
            keepAliveIdleSeconds = (Integer) value;
            applyKeepAlive();
        } else if (option.equals(ChannelOption.ALLOW_HALF_CLOSURE)) {
            allowHalfClosure = (Boolean) value;
        } else if (option.equals(ChannelOption.SO_LINGER)) {
            resetOnClose = (Integer) value == 0;
        } else {
            return WITHOUT_EFFECT.contains(option) || super.setOption(option, value);
        }
        return true;
    }

    private void applyKeepAlive() {
        if (channel instanceof StreamChannel stream) {
            stream.eventLoopOfHost().execute(stream::applyKeepAlive);
        }
    }

    @Override
    @SuppressWarnings("unchecked") // Each option's type is that of the value beside it.
    public <T> @Nullable T getOption(ChannelOption<T> option) {
        if (option.equals(ChannelOption.SO_KEEPALIVE)) {
            return (T) Boolean.valueOf(keepAlive);
        }
        if (option.name().equals(KEEP_IDLE)) {
            return (T) Integer.valueOf(keepAliveIdleSeconds);
        }
        if (option.equals(ChannelOption.ALLOW_HALF_CLOSURE)) {
            return (T) Boolean.valueOf(allowHalfClosure);
        }
        if (option.equals(ChannelOption.SO_LINGER)) {
            return (T) Integer.valueOf(resetOnClose ? 0 : -1);
        }
        return super.getOption(option);
    }

    @Override
    protected void autoReadCleared() {
        if (channel instanceof StreamChannel stream) {
            stream.cancelRead();
        }
    }
}
