package org.meterwave.radio.network;

import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultChannelConfig;
import io.netty.channel.MessageSizeEstimator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.DatagramChannelConfig;
import io.netty.channel.socket.ServerSocketChannelConfig;
import io.netty.channel.socket.SocketChannelConfig;
import java.net.InetAddress;
import java.net.NetworkInterface;

/**
 * The getters and setters by which Netty's three kinds of socket name their options. Each only reads or sets its
 * option. Netty's own classes for this need a socket of the operating system.
 */
abstract class NamedOptions extends DefaultChannelConfig
        implements SocketChannelConfig, ServerSocketChannelConfig, DatagramChannelConfig {
    NamedOptions(Channel channel, RecvByteBufAllocator allocator) {
        super(channel, allocator);
    }

    @Override
    public boolean isTcpNoDelay() {
        return getOption(ChannelOption.TCP_NODELAY);
    }

    @Override
    public NamedOptions setTcpNoDelay(boolean value) {
        return with(ChannelOption.TCP_NODELAY, value);
    }

    @Override
    public boolean isKeepAlive() {
        return getOption(ChannelOption.SO_KEEPALIVE);
    }

    @Override
    public NamedOptions setKeepAlive(boolean value) {
        return with(ChannelOption.SO_KEEPALIVE, value);
    }

    @Override
    public boolean isReuseAddress() {
        return getOption(ChannelOption.SO_REUSEADDR);
    }

    @Override
    public NamedOptions setReuseAddress(boolean value) {
        return with(ChannelOption.SO_REUSEADDR, value);
    }

    @Override
    public boolean isAllowHalfClosure() {
        return getOption(ChannelOption.ALLOW_HALF_CLOSURE);
    }

    @Override
    public NamedOptions setAllowHalfClosure(boolean value) {
        return with(ChannelOption.ALLOW_HALF_CLOSURE, value);
    }

    @Override
    public boolean isBroadcast() {
        return getOption(ChannelOption.SO_BROADCAST);
    }

    @Override
    public NamedOptions setBroadcast(boolean value) {
        return with(ChannelOption.SO_BROADCAST, value);
    }

    @Override
    public boolean isLoopbackModeDisabled() {
        return getOption(ChannelOption.IP_MULTICAST_LOOP_DISABLED);
    }

    @Override
    public NamedOptions setLoopbackModeDisabled(boolean value) {
        return with(ChannelOption.IP_MULTICAST_LOOP_DISABLED, value);
    }

    @Override
    public int getSoLinger() {
        return getOption(ChannelOption.SO_LINGER);
    }

    @Override
    public NamedOptions setSoLinger(int value) {
        return with(ChannelOption.SO_LINGER, value);
    }

    @Override
    public int getSendBufferSize() {
        return getOption(ChannelOption.SO_SNDBUF);
    }

    @Override
    public NamedOptions setSendBufferSize(int value) {
        return with(ChannelOption.SO_SNDBUF, value);
    }

    @Override
    public int getReceiveBufferSize() {
        return getOption(ChannelOption.SO_RCVBUF);
    }

    @Override
    public NamedOptions setReceiveBufferSize(int value) {
        return with(ChannelOption.SO_RCVBUF, value);
    }

    @Override
    public int getTrafficClass() {
        return getOption(ChannelOption.IP_TOS);
    }

    @Override
    public NamedOptions setTrafficClass(int value) {
        return with(ChannelOption.IP_TOS, value);
    }

    @Override
    public int getBacklog() {
        return getOption(ChannelOption.SO_BACKLOG);
    }

    @Override
    public NamedOptions setBacklog(int value) {
        return with(ChannelOption.SO_BACKLOG, value);
    }

    @Override
    public int getTimeToLive() {
        return getOption(ChannelOption.IP_MULTICAST_TTL);
    }

    @Override
    public NamedOptions setTimeToLive(int value) {
        return with(ChannelOption.IP_MULTICAST_TTL, value);
    }

    @Override
    public InetAddress getInterface() {
        return getOption(ChannelOption.IP_MULTICAST_ADDR);
    }

    @Override
    public NamedOptions setInterface(InetAddress value) {
        return with(ChannelOption.IP_MULTICAST_ADDR, value);
    }

    @Override
    public NetworkInterface getNetworkInterface() {
        return getOption(ChannelOption.IP_MULTICAST_IF);
    }

    @Override
    public NamedOptions setNetworkInterface(NetworkInterface value) {
        return with(ChannelOption.IP_MULTICAST_IF, value);
    }

    @Override
    public NamedOptions setPerformancePreferences(int connectionTime, int latency, int bandwidth) {
        return this;
    }

    @Override
    public NamedOptions setConnectTimeoutMillis(int value) {
        super.setConnectTimeoutMillis(value);
        return this;
    }

    @Deprecated
    @Override
    public NamedOptions setMaxMessagesPerRead(int value) {
        super.setMaxMessagesPerRead(value);
        return this;
    }

    @Override
    public NamedOptions setWriteSpinCount(int value) {
        super.setWriteSpinCount(value);
        return this;
    }

    @Override
    public NamedOptions setAllocator(ByteBufAllocator value) {
        super.setAllocator(value);
        return this;
    }

    @Override
    public NamedOptions setRecvByteBufAllocator(RecvByteBufAllocator value) {
        super.setRecvByteBufAllocator(value);
        return this;
    }

    @Override
    public NamedOptions setAutoRead(boolean value) {
        super.setAutoRead(value);
        return this;
    }

    @Override
    public NamedOptions setAutoClose(boolean value) {
        super.setAutoClose(value);
        return this;
    }

    @Override
    public NamedOptions setMessageSizeEstimator(MessageSizeEstimator value) {
        super.setMessageSizeEstimator(value);
        return this;
    }

    @Deprecated
    @Override
    public NamedOptions setWriteBufferHighWaterMark(int value) {
        super.setWriteBufferHighWaterMark(value);
        return this;
    }

    @Deprecated
    @Override
    public NamedOptions setWriteBufferLowWaterMark(int value) {
        super.setWriteBufferLowWaterMark(value);
        return this;
    }

    @Override
    public NamedOptions setWriteBufferWaterMark(WriteBufferWaterMark value) {
        super.setWriteBufferWaterMark(value);
        return this;
    }

    private <T> NamedOptions with(ChannelOption<T> option, T value) {
        setOption(option, value);
        return this;
    }
}
