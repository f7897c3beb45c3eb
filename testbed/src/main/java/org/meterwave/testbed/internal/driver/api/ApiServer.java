package org.meterwave.testbed.internal.driver.api;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.flow.FlowControlHandler;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.LiveRun;

/** Serves the API and the page on a thread of its own, so that the emulator never waits for a browser. */
public final class ApiServer implements AutoCloseable {
    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final int IDLE_SECONDS = 120;
    private static final int MIN_TOKEN_LENGTH = 16;

    private final EventLoopGroup group;
    private final InetSocketAddress address;

    /** Where to listen, and the token that requests must bring. Beyond loopback there has to be one. */
    public record Access(InetSocketAddress address, Optional<String> token) {
        /** Refuses an API that strangers could use. */
        public Access {
            SettingException.require(
                    token.isPresent() || address.getAddress().isLoopbackAddress(),
                    "--api-bind",
                    "an API that other machines can reach needs a token: give --token-file or set METERWAVE_TOKEN");
            SettingException.require(
                    token.isEmpty() || token.get().matches("[A-Za-z0-9._~+/=-]{" + MIN_TOKEN_LENGTH + ",}"),
                    "the token",
                    "must have at least " + MIN_TOKEN_LENGTH + " letters, digits or characters of ._~+/=-");
        }

        @Override
        public String toString() {
            return address.toString();
        }
    }

    /** Starts to listen. */
    public ApiServer(LiveRun live, Access access) {
        group = new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("meterwave-api"), NioIoHandler.newFactory());
        Exchanges exchanges = new Exchanges(new Routes(live, group), new Gate(access.token()));
        ChannelFuture bound = new ServerBootstrap()
                .group(group)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline()
                                .addLast(new ReadTimeoutHandler(IDLE_SECONDS))
                                .addLast(new HttpServerCodec(), new HttpServerKeepAliveHandler())
                                .addLast(new HttpObjectAggregator(MAX_BODY_BYTES))
                                .addLast(new FlowControlHandler(), exchanges);
                    }
                })
                .bind(access.address())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            close();
            throw new UncheckedIOException(new IOException(
                    "the API cannot listen on " + NetUtil.toSocketAddressString(access.address()) + ": "
                            + bound.cause().getMessage(),
                    bound.cause()));
        }
        int port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
        address = new InetSocketAddress(access.address().getAddress(), port);
    }

    /** The page's address, which ends with a slash. */
    public String url() {
        return "http://" + NetUtil.toSocketAddressString(address) + "/";
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
