package org.meterwave.radio.relay;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import jdk.net.ExtendedSocketOptions;
import org.meterwave.radio.network.Host;

/** Joins real TCP connections and UDP ports to emulated ones. Use it on the shore's thread. */
public final class Relays {
    /** More connections than this through one relay are reset, so that one client cannot take all descriptors. */
    static final int MAX_CONNECTIONS = 32;

    /** The kernel would grow its buffers to megabytes, which would hide the radio's back pressure for as long. */
    private static final int KERNEL_BUFFER_BYTES = 32 * 1024;

    /** A relay answers its meter's keep-alive probes, so it must find out for itself that a client has vanished. */
    private static final int CLIENT_IDLE_SECONDS = 60;

    /** Netty would cut a datagram off after 2,048 bytes. */
    private static final int LARGEST_DATAGRAM_BYTES = 65_535;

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

        ChannelFactory<NioServerSocketChannel> listeners =
                () -> new NioServerSocketChannel(SelectorProvider.provider(), familyOf(real));
        ChannelFuture bound = new ServerBootstrap()
                .group(shore.sockets())
                .channelFactory(listeners)
                .option(ChannelOption.SO_RCVBUF, KERNEL_BUFFER_BYTES)
                .childOption(ChannelOption.SO_SNDBUF, KERNEL_BUFFER_BYTES)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), CLIENT_IDLE_SECONDS)
                .childHandler(limited(relay))
                .bind(real);
        return (InetSocketAddress) await(bound, real).localAddress();
    }

    private Channel await(ChannelFuture bound, InetSocketAddress real) throws IOException {
        while (!bound.isDone()) {
            shore.sockets().runNonBlockingTasks(0);
        }
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen on " + NetUtil.toSocketAddressString(real) + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        return bound.channel();
    }

    /** Listens on an emulated host until it loses power, and carries each connection to a real server. */
    public void forward(Host host, int port, InetSocketAddress server) {
        Pacer realTime = realTime();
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

    /** Like {@link #expose}, for UDP, and only in real time. Internal: not part of the library's API. */
    public InetSocketAddress exposeDatagrams(InetSocketAddress real, Host from, InetSocketAddress target)
            throws IOException {
        Pacer realTime = realTime();
        Channel front =
                await(realPort(real).handler(new ChannelInboundHandlerAdapter()).bind(real), real);
        DatagramSplice.start(front, emulatedPort(from), target, realTime, AT_ONCE);
        return (InetSocketAddress) front.localAddress();
    }

    /** Like {@link #forward}, for UDP. Internal: not part of the library's API. */
    public void forwardDatagrams(Host host, int port, InetSocketAddress server) {
        Pacer realTime = realTime();
        emulatedPort(host)
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel front) {
                        DatagramSplice.start(front, realPort(server), server, AT_ONCE, realTime);
                    }
                })
                .bind(port);
    }

    /**
     * Passes all that comes to an emulated UDP port on to a real port on loopback, and carries nothing back. Internal:
     * not part of the library's API.
     */
    public void deliverDatagrams(Host host, int port, int loopbackPort) throws IOException {
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        InetSocketAddress receiver = new InetSocketAddress(any.getAddress(), loopbackPort);
        Channel real = await(
                realPort(any)
                        .option(ChannelOption.AUTO_READ, false)
                        .handler(new ChannelInboundHandlerAdapter())
                        .bind(any),
                any);
        Executor events = shore.gateOf(real, exposed++).emulatedEvents();
        emulatedPort(host)
                .handler(new DatagramSplice.Reader(
                        (sender, bytes) -> events.execute(() -> DatagramSplice.send(real, receiver, bytes))))
                .bind(port);
    }

    private Bootstrap emulatedPort(Host host) {
        return new Bootstrap().group(emulated).channelFactory(host.datagramChannels());
    }

    private Bootstrap realPort(InetSocketAddress like) {
        ChannelFactory<NioDatagramChannel> channels = () -> new NioDatagramChannel(familyOf(like));
        return new Bootstrap()
                .group(shore.sockets())
                .channelFactory(channels)
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(LARGEST_DATAGRAM_BYTES));
    }

    private Pacer realTime() {
        if (shore instanceof Pacer pacer) {
            return pacer;
        }
        throw new IllegalStateException("a real server lives in real time");
    }

    private static SocketProtocolFamily familyOf(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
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
