package org.meterwave.mms.server;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.EventLoop;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.SocketChannel;
import java.net.SocketAddress;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each connection of an endpoint its pipeline. It stands in for a ServerBootstrap, at a fraction of the size. */
final class Acceptor extends ChannelInboundHandlerAdapter implements Endpoint {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);

    final MmsServer server;
    final MmsService service;
    final InstantSource clock;
    private final ServerChannel channel;
    private final List<ServerHandler> connections = new ArrayList<>(0);

    Acceptor(MmsServer server, ServerChannel channel, MmsService service, InstantSource clock) {
        this.server = server;
        this.channel = channel;
        this.service = service;
        this.clock = clock;
    }

    @Override
    public void channelRead(ChannelHandlerContext ctx, Object message) {
        Channel child = (Channel) message;
        if (connections.size() >= server.options.maxAssociations() || !channel.isOpen()) {
            LOG.debug("{} has no room for {}", channel.localAddress(), child.remoteAddress());
            eventLoop().register(child).addListener(ChannelFutureListener.CLOSE);
            connections.forEach(ServerHandler::probe);
            return;
        }
        if (child instanceof SocketChannel socket) {
            // So that a client that has vanished does not keep its place for ever.
            socket.config().setKeepAlive(true);
        }
        ServerHandler handler = new ServerHandler(this, child);
        server.stack.install(child.pipeline(), handler);
        connections.add(handler);
        eventLoop().register(child).addListener(registration -> {
            if (!registration.isSuccess()) {
                forget(handler);
            }
        });
    }

    /** Accepting fails when descriptors run out, and would fail again at once. */
    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        if (channel.config().isAutoRead()) {
            LOG.warn("{} cannot accept a connection: {}", channel.localAddress(), cause.toString());
            channel.config().setAutoRead(false);
            eventLoop().schedule(() -> channel.config().setAutoRead(true), 1, TimeUnit.SECONDS);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext ctx) {
        service.onStopped();
    }

    void forget(ServerHandler connection) {
        connections.remove(connection);
    }

    @Override
    public SocketAddress address() {
        return channel.localAddress();
    }

    @Override
    public EventLoop eventLoop() {
        return channel.eventLoop();
    }

    @Override
    public List<ServerAssociation> associations() {
        return connections.stream()
                .filter(ServerHandler::isOpen)
                .map(ServerAssociation.class::cast)
                .toList();
    }

    @Override
    public CompletableFuture<Void> close() {
        if (eventLoop().isShuttingDown()) {
            return CompletableFuture.completedFuture(null); // The loop closes its channels itself.
        }
        CompletableFuture<Void> closed = new CompletableFuture<>();
        channel.close().addListener(done -> {
            List.copyOf(connections).forEach(ServerHandler::close);
            closed.complete(null);
        });
        return closed;
    }
}
