package org.meterwave.radio.network;

import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.ServerSocketChannel;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.tcp.TcpApplication;
import org.meterwave.radio.tcp.TcpConnection;

/** A port on an emulated host. It is no {@code AbstractServerChannel}, because that cannot be given an id. */
final class ListeningChannel extends EmulatedChannel implements ServerSocketChannel {
    int port;

    @Nullable
    ListeningChannel nextOnHost;

    ListeningChannel(Host host) {
        super(host, null);
    }

    /** The channel goes to the program once TCP reports it connected. */
    TcpApplication accept(TcpConnection connection, Host peer) {
        return new StreamChannel(host, this).adopt(connection, peer);
    }

    @Override
    public boolean isActive() {
        return !closed && port != 0;
    }

    @Override
    protected AbstractUnsafe newUnsafe() {
        return new AbstractUnsafe() {
            @Override
            public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
                safeSetFailure(promise, new UnsupportedOperationException("a server channel cannot connect"));
            }
        };
    }

    @Override
    protected @Nullable SocketAddress localAddress0() {
        return port == 0 ? null : new InetSocketAddress(host.address(), port);
    }

    @Override
    protected @Nullable SocketAddress remoteAddress0() {
        return null;
    }

    @Override
    protected void doBind(SocketAddress address) throws BindException {
        host.bind(this, ((InetSocketAddress) address).getPort());
    }

    @Override
    protected void doClose() {
        closed = true;
        host.unbind(this);
    }

    @Override
    protected void doBeginRead() {}

    @Override
    protected void doWrite(ChannelOutboundBuffer in) {
        throw new UnsupportedOperationException("a server channel cannot write");
    }
}
