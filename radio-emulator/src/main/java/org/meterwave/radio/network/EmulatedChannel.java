package org.meterwave.radio.network;

import io.netty.channel.AbstractChannel;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelPipeline;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.net.NoRouteToHostException;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** What all channels of an emulated host share. Their futures can be waited for in virtual time. */
abstract class EmulatedChannel extends AbstractChannel {
    static final ChannelMetadata METADATA = new ChannelMetadata(false);

    final Host host;
    final SocketOptions options = new SocketOptions(this);
    volatile boolean closed;
    boolean readRequested;

    private @Nullable ChannelPromise closing;

    EmulatedChannel(Host host, @Nullable Channel parent) {
        super(parent, host.network.nextChannelId());
        this.host = host;
    }

    /** The device whose path leads to an address. */
    final Device routeTo(InetSocketAddress remote) throws NoRouteToHostException {
        Device route = remote.isUnresolved() || !host.isPowered() ? null : host.routeTo(remote.getAddress());
        if (route == null) {
            throw new NoRouteToHostException("No route to host: " + remote);
        }
        return route;
    }

    @Override
    public SocketOptions config() {
        return options;
    }

    @Override
    public boolean isOpen() {
        return !closed;
    }

    @Override
    public ChannelMetadata metadata() {
        return METADATA;
    }

    @Override
    public InetSocketAddress localAddress() {
        return (InetSocketAddress) super.localAddress();
    }

    @Override
    public @Nullable InetSocketAddress remoteAddress() {
        return (InetSocketAddress) super.remoteAddress();
    }

    @Override
    public ChannelPromise newPromise() {
        return new VirtualChannelPromise(this, isRegistered() ? (VirtualLoop) eventLoop() : host.network.loop);
    }

    @Override
    public synchronized ChannelFuture closeFuture() {
        if (closing != null) {
            return closing;
        }
        ChannelFuture netty = super.closeFuture();
        if (netty.isDone() || !isRegistered()) {
            return netty;
        }
        ChannelPromise promise = newPromise();
        promise.setUncancellable();
        netty.addListener(done -> promise.trySuccess());
        closing = promise;
        return promise;
    }

    @Override
    public ChannelFuture bind(SocketAddress local) {
        return bind(local, newPromise());
    }

    @Override
    public ChannelFuture connect(SocketAddress remote) {
        return connect(remote, newPromise());
    }

    @Override
    public ChannelFuture connect(SocketAddress remote, SocketAddress local) {
        return connect(remote, local, newPromise());
    }

    @Override
    public ChannelFuture write(Object message) {
        return write(message, newPromise());
    }

    @Override
    public ChannelFuture writeAndFlush(Object message) {
        return writeAndFlush(message, newPromise());
    }

    @Override
    public ChannelFuture close() {
        return close(newPromise());
    }

    @Override
    protected DefaultChannelPipeline newChannelPipeline() {
        return new StrictPipeline(this);
    }

    @Override
    protected boolean isCompatible(EventLoop loop) {
        return loop instanceof VirtualLoop virtual && virtual.dispatcher == host.network.loop.dispatcher;
    }

    @Override
    protected void doDisconnect() throws Exception {
        doClose();
    }
}
