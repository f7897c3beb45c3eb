package org.meterwave.radio.network;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options of an emulated channel. It takes those of a socket, so that programs need no change. */
final class SocketOptions extends NamedOptions {
    /** Reads are sized by their segments, so all channels can share an allocator that none uses. */
    private static final RecvByteBufAllocator UNUSED = new FixedRecvByteBufAllocator(2048);

    /** Emulated TCP keeps its bytes in arrays, so direct or pooled buffers would only add work. */
    private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false);

    /**
     * Options that are only remembered, with their first values. There is no Nagle delay, backlog, port shortage or
     * multicast, and the TCP settings give a stream's buffer sizes. Only a datagram channel goes by SO_RCVBUF.
     */
    private static final Map<ChannelOption<?>, Object> WITHOUT_EFFECT = Map.of(
            ChannelOption.TCP_NODELAY,
            true,
            ChannelOption.SO_REUSEADDR,
            false,
            ChannelOption.SO_BACKLOG,
            4096,
            ChannelOption.SO_RCVBUF,
            65_535,
            ChannelOption.SO_SNDBUF,
            65_536,
            ChannelOption.IP_TOS,
            0,
            ChannelOption.SO_BROADCAST,
            false,
            ChannelOption.IP_MULTICAST_LOOP_DISABLED,
            false,
            ChannelOption.IP_MULTICAST_TTL,
            1);

    /** Netty has no constant for this one: each program wraps the JDK's option anew, so only the name is shared. */
    private static final String KEEP_IDLE = "TCP_KEEPIDLE";

    boolean keepAlive;

    /** Zero for the time in the TCP settings. */
    int keepAliveIdleSeconds;

    boolean allowHalfClosure;
    boolean resetOnClose;

    private Map<ChannelOption<?>, Object> remembered = WITHOUT_EFFECT;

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
        } else if (!WITHOUT_EFFECT.containsKey(option)) {
            return super.setOption(option, value);
        } else if (!value.equals(remembered.get(option))) {
            remembered = new HashMap<>(remembered);
            remembered.put(option, value);
        }
        return true;
    }

    private void applyKeepAlive() {
        if (channel instanceof StreamChannel stream) {
            stream.host.network.loop.execute(stream::applyKeepAlive);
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
        return remembered.containsKey(option) ? (T) remembered.get(option) : super.getOption(option);
    }

    @Override
    protected void autoReadCleared() {
        ((EmulatedChannel) channel).readRequested = false;
    }
}
