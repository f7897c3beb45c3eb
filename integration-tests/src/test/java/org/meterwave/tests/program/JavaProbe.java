package org.meterwave.tests.program;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Times a sleep, a connect, a read that gets nothing and a connect to a dark meter: blocking, on NIO or on epoll. */
final class JavaProbe {
    private static final String EPOLL = "io.netty.channel.epoll.Epoll";

    private JavaProbe() {}

    public static void main(String[] args) throws Exception {
        List<InetSocketAddress> meters = Files.readAllLines(Path.of(System.getenv("METERWAVE_METERS"))).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(row -> new InetSocketAddress(row[1], Integer.parseInt(row[2])))
                .toList();
        System.out.println("date " + Instant.now().getEpochSecond());
        timed("sleep", () -> {
            System.gc(); // Stopping the world must take no time.
            Thread.sleep(10_000);
            return null;
        });
        switch (args[0]) {
            case "blocking" -> block(meters);
            case "nio" -> loop(NioIoHandler.newFactory(), NioSocketChannel.class, meters);
            default ->
                loop(
                        (IoHandlerFactory) Class.forName(EPOLL + "IoHandler")
                                .getMethod("newFactory")
                                .invoke(null),
                        Class.forName(EPOLL + "SocketChannel").asSubclass(Channel.class),
                        meters);
        }
        Thread.sleep(Long.MAX_VALUE);
    }

    private static void block(List<InetSocketAddress> meters) throws Exception {
        Socket live = timed(
                "connect",
                () -> new Socket(meters.get(0).getAddress(), meters.get(0).getPort()));
        live.setSoTimeout(5000);
        timed("silence", () -> live.getInputStream().read());
        timed("dark", () -> new Socket(meters.get(1).getAddress(), meters.get(1).getPort()));
    }

    private static void loop(IoHandlerFactory io, Class<? extends Channel> type, List<InetSocketAddress> meters)
            throws Exception {
        EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, io);
        Bootstrap client = new Bootstrap().group(group).channel(type).option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0);
        timed(
                "connect",
                () -> client.handler(new ChannelInboundHandlerAdapter())
                        .connect(meters.get(0))
                        .sync());
        timed("silence", () -> group.schedule(() -> {}, 5, TimeUnit.SECONDS).sync());
        timed(
                "dark",
                () -> client.handler(new ChannelInboundHandlerAdapter())
                        .connect(meters.get(1))
                        .sync());
    }

    /** Prints the time that an action took, unless it failed by anything but a time-out. */
    private static <T> T timed(String name, Callable<T> action) throws Exception {
        long began = System.nanoTime();
        T result = null;
        try {
            result = action.call();
        } catch (IOException e) {
            if (!e.getMessage().contains("timed out")) {
                throw e;
            }
        }
        System.out.println(name + " " + (System.nanoTime() - began) / 1_000_000);
        return result;
    }
}
