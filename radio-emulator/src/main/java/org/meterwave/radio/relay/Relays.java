package org.meterwave.radio.relay;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import jdk.net.ExtendedSocketOptions;
import org.meterwave.radio.network.Host;

/** Joins real TCP connections to emulated ones. Use it on the shore's thread. */
public final class Relays {
    /** More connections than this through one relay are reset, so that one client cannot take all descriptors. */
    static final int MAX_CONNECTIONS = 32;

    /** The kernel would grow its buffers to megabytes, which would hide the radio's back pressure for as long. */
    private static final int KERNEL_BUFFER_BYTES = 32 * 1024;

    /** A relay answers its meter's keep-alive probes, so it must find out for itself that a client has vanished. */
    private static final int CLIENT_IDLE_SECONDS = 60;

    private static final Executor AT_ONCE = Runnable::run;

    private final Shore shore;
    private final EventLoop emulated;
    private int exposed;

    /** Relays that a shore serves, and closes with itself. */
    public Relays(Shore shore) {
        this.shore = shore;
        this.emulated = shore.network.eventLoop();
    }

    /**
     * Listens on a real address, and carries each connection to an emulated one.
     *
     * @param channels opens the emulated connections, from some host
     * @return the real address, with its port if that was left to the system
     */
    public InetSocketAddress expose(
            InetSocketAddress real, ChannelFactory<? extends Channel> channels, InetSocketAddress target)
            throws IOException {
        int rank = exposed++;
        Consumer<Channel> relay = accepted -> {
            Shore.Gate gate = shore.gateOf(accepted, rank);
            Splice splice = new Splice(accepted, gate.realEvents(), gate.emulatedEvents());
            gate.realEvents().execute(() -> {
                ChannelFuture connecting = new Bootstrap()
                        .group(emulated)
                        .channelFactory(channels)
                        .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0)
                        .handler(splice.calleeHandler())
                        .connect(target);
                splice.start(connecting.addListener(gate.handshake()));
            });
        };
        SocketProtocolFamily family =
                real.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
        ChannelFactory<NioServerSocketChannel> listeners =
                () -> new NioServerSocketChannel(SelectorProvider.provider(), family);
        ChannelFuture bound = new ServerBootstrap()
                .group(shore.sockets())
                .channelFactory(listeners)
                .option(ChannelOption.SO_RCVBUF, KERNEL_BUFFER_BYTES)
                .childOption(ChannelOption.SO_SNDBUF, KERNEL_BUFFER_BYTES)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), CLIENT_IDLE_SECONDS)
                .childHandler(limited(relay))
                .bind(real);
        while (!bound.isDone()) {
            shore.sockets().runNonBlockingTasks(0);
        }
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen on " + NetUtil.toSocketAddressString(real) + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        return (InetSocketAddress) bound.channel().localAddress();
    }

    /** Listens on an emulated host until it loses power, and carries each connection to a real server. */
    public void forward(Host host, int port, InetSocketAddress server) {
        if (!(shore instanceof Pacer realTime)) {
            throw new IllegalStateException("a real server lives in real time");
        }
        Consumer<Channel> relay = accepted -> {
            Splice splice = new Splice(accepted, AT_ONCE, realTime);
            splice.start(new Bootstrap()
                    .group(shore.sockets())
                    .channel(NioSocketChannel.class)
                    .option(ChannelOption.SO_RCVBUF, KERNEL_BUFFER_BYTES)
                    .option(ChannelOption.SO_SNDBUF, KERNEL_BUFFER_BYTES)
                    .handler(splice.calleeHandler())
                    .connect(server));
        };
        new ServerBootstrap()
                .group(emulated)
                .channelFactory(host.serverChannels())
                .childHandler(limited(relay))
                .bind(port);
    }

    private static ChannelHandler limited(Consumer<Channel> relay) {
        return new ChannelInitializer<Channel>() {
            private int open;

            @Override
            protected void initChannel(Channel accepted) {
                if (open == MAX_CONNECTIONS) {
                    Splice.reset(accepted);
                    return;
                }
                open++;
                accepted.closeFuture().addListener(closed -> open--);
                relay.accept(accepted);
            }
        };
    }
}
