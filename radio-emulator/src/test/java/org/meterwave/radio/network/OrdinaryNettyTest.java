package org.meterwave.radio.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.pool.AbstractChannelPoolHandler;
import io.netty.channel.pool.FixedChannelPool;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.codec.string.StringDecoder;
import io.netty.handler.codec.string.StringEncoder;
import io.netty.handler.logging.LoggingHandler;
import io.netty.handler.timeout.ReadTimeoutException;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.netty.util.concurrent.BlockingOperationException;
import io.netty.util.concurrent.Future;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.radio.network.Programs.Sink;
import org.meterwave.radio.tcp.FixedPath;

/** What programs do that were written for real sockets, in the manner of Netty's own examples. */
@Timeout(20)
class OrdinaryNettyTest {
    private final Network network = Programs.network(Transport.MEMORY);
    private final Device meter = network.addDevice(Network.deviceAddress(0), new FixedPath(network.clock()));
    private final EventLoopGroup group = network.newEventLoop(3600 * SECOND);
    private final Sink sink = new Sink();

    @BeforeEach
    void listen() {
        Programs.echo(meter);
    }

    @AfterEach
    void close() {
        network.close();
    }

    @Test
    void aClientWaitsForItsFuturesInVirtualTime() throws Exception {
        List<String> lines = new ArrayList<>();
        Channel channel = client(socket -> socket.pipeline()
                        .addLast(
                                new LineBasedFrameDecoder(80),
                                new StringDecoder(),
                                new StringEncoder(),
                                new SimpleChannelInboundHandler<String>() {
                                    @Override
                                    protected void channelRead0(ChannelHandlerContext context, String line) {
                                        lines.add(line);
                                        context.close();
                                    }
                                }))
                .connect("10.0.0.1", Programs.PORT)
                .sync()
                .channel();
        assertThat(network.clock().now()).isEqualTo(20 * MILLISECOND);
        channel.writeAndFlush("hello\n").sync();
        channel.closeFuture().sync();
        assertThat(lines).containsExactly("hello");
        assertThat(network.clock().now()).isEqualTo(40 * MILLISECOND);
    }

    @Test
    void aServerSeesSocketChannelsAndTheirOptions() throws Exception {
        List<SocketChannel> children = new ArrayList<>();
        ServerSocketChannel server = (ServerSocketChannel) new ServerBootstrap()
                .group(group, group)
                .channelFactory(network.utility().serverChannels())
                .option(ChannelOption.SO_BACKLOG, 128)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .handler(new LoggingHandler())
                .childHandler(initializer(children::add))
                .bind(0)
                .sync()
                .channel();
        new Bootstrap()
                .group(group)
                .channelFactory(meter.clientChannels())
                .handler(sink)
                .localAddress(4059)
                .connect(server.localAddress())
                .sync();
        network.runUntil(SECOND);
        SocketChannel child = children.get(0);
        child.config().setTcpNoDelay(false).setSoLinger(0).setAutoRead(false);
        assertThat(child.parent().config().getBacklog()).isEqualTo(128);
        assertThat(child.remoteAddress()).isEqualTo(new InetSocketAddress(meter.address(), 4059));
        assertThat(child.config().isKeepAlive()).isTrue();
        assertThat(child.config().isTcpNoDelay()).isFalse();
        child.close().sync();
        network.runUntil(2 * SECOND);
        assertThat(sink.failure).hasMessage("Connection reset");
    }

    @Test
    void shuttingDownEndsTheProgramsChannelsAndTimersAndNoOthers() throws Exception {
        Channel own = connect(sink).sync().channel();
        Channel other =
                Programs.connect(network.utility(), meter, new Sink()).sync().channel();
        Future<?> ticks = group.scheduleAtFixedRate(() -> {}, 1, 1, TimeUnit.SECONDS);
        assertThat(group.shutdownGracefully().isDone()).isTrue();
        assertThat(group.awaitTermination(1, TimeUnit.SECONDS)).isTrue();
        assertThat(List.of(own.isOpen(), sink.closed, ticks.isCancelled(), other.isActive()))
                .containsExactly(false, true, true, true);
        assertThat(connect(new Sink()).cause()).isInstanceOf(RejectedExecutionException.class);
        assertThat(network.eventLoop().shutdownGracefully().isDone()).isTrue();
        assertThat(other.isActive()).isTrue();
    }

    @Test
    void aProgramThatReconnectsCanShutDownFromAnotherThread() throws Exception {
        Channel channel = connect(sink).sync().channel();
        List<Future<?>> retries = new ArrayList<>();
        channel.closeFuture()
                .addListener(closed -> retries.add(group.schedule(() -> connect(new Sink()), 1, TimeUnit.SECONDS)));
        group.schedule(
                () -> CompletableFuture.runAsync(group::shutdownGracefully).join(), 5, TimeUnit.SECONDS);
        group.terminationFuture().sync();
        assertThat(network.clock().now()).isEqualTo(5020 * MILLISECOND);
        assertThat(retries).singleElement().matches(Future::isCancelled);
    }

    @Test
    void timeOutsOfWaitsAndOfHandlersAreVirtual() throws Exception {
        Channel channel = connect(new ReadTimeoutHandler(600), sink).sync().channel();
        assertThat(channel.closeFuture().await(5, TimeUnit.MINUTES)).isFalse();
        assertThat(channel.closeFuture().awaitUninterruptibly(1000)).isFalse();
        assertThatThrownBy(() -> channel.closeFuture().get(1, TimeUnit.SECONDS)).isInstanceOf(TimeoutException.class);
        assertThat(network.clock().now()).isEqualTo(302_020 * MILLISECOND);
        channel.closeFuture().syncUninterruptibly();
        assertThat(sink.failure).isInstanceOf(ReadTimeoutException.class);
        assertThat(network.clock().now()).isEqualTo(600_020 * MILLISECOND);
    }

    @Test
    void tasksAndPoolsGiveTheirResults() throws Exception {
        assertThat(group.submit(() -> "now").get()).isEqualTo("now");
        assertThat(group.schedule(() -> network.clock().now(), 1, TimeUnit.MINUTES)
                        .get())
                .isEqualTo(60 * SECOND);
        try (FixedChannelPool pool = new FixedChannelPool(
                client(socket -> {}).remoteAddress(meter.address(), Programs.PORT),
                new AbstractChannelPoolHandler() {
                    @Override
                    public void channelCreated(Channel channel) {}
                },
                1)) {
            Channel channel = pool.acquire().get();
            pool.release(channel).sync();
            assertThat(pool.acquire().get()).isSameAs(channel);
            ChannelGroup all = new DefaultChannelGroup(group.next());
            all.add(channel);
            all.close().sync();
            assertThat(channel.isOpen()).isFalse();
        }
    }

    @Test
    void aFileRegionIsSent(@TempDir Path folder) throws Exception {
        Path file = Files.write(folder.resolve("firmware"), new byte[200_000]);
        connect(sink)
                .sync()
                .channel()
                .writeAndFlush(new DefaultFileRegion(file.toFile(), 1000, 199_000))
                .sync();
        network.runUntil(60 * SECOND);
        assertThat(sink.bytes.size()).isEqualTo(199_000);
    }

    @Test
    void whatCannotWorkSaysWhy() throws Exception {
        assertThatThrownBy(
                        () -> client(socket -> {}).connect(meter.address(), 1).sync())
                .isInstanceOf(ConnectException.class);
        Channel channel = connect(sink).sync().channel();
        assertThatThrownBy(() -> channel.closeFuture().sync()).hasMessageContaining("nothing that is left of the run");
        assertThatThrownBy(
                        () -> group.submit(() -> channel.closeFuture().sync()).sync())
                .isInstanceOf(BlockingOperationException.class);
        assertThatThrownBy(() -> new Bootstrap()
                        .group(group)
                        .channel(NioSocketChannel.class)
                        .handler(new Sink())
                        .register()
                        .sync())
                .hasMessageContaining("NioSocketChannel cannot run on a virtual clock");
    }

    private ChannelFuture connect(ChannelHandler... handlers) {
        return client(socket -> socket.pipeline().addLast(handlers)).connect(meter.address(), Programs.PORT);
    }

    private Bootstrap client(Consumer<SocketChannel> setUp) {
        return new Bootstrap()
                .group(group)
                .channelFactory(network.utility().clientChannels())
                .option(ChannelOption.TCP_NODELAY, true)
                .handler(initializer(setUp));
    }

    private static ChannelHandler initializer(Consumer<SocketChannel> setUp) {
        return new ChannelInitializer<SocketChannel>() {
            @Override
            protected void initChannel(SocketChannel channel) {
                setUp.accept(channel);
            }
        };
    }
}
