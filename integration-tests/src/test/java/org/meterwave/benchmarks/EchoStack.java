package org.meterwave.benchmarks;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Netty with no protocol at all: the most that a stack on it can reach. Like ours, it has a thread at each end. */
final class EchoStack implements Stack {
    /** One for COTP's connect, one for the layers above. */
    private static final int ROUND_TRIPS_TO_ASSOCIATE = 2;

    private final OurStack.Sizes sizes;
    private final Bootstrap client = new Bootstrap().group(OurStack.newLoop()).channel(NioSocketChannel.class);

    EchoStack(OurStack.Sizes sizes) {
        this.sizes = sizes;
        client.remoteAddress(new ServerBootstrap()
                .group(OurStack.newLoop())
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new Counter(sizes.request(), peer -> send(peer, sizes.response())));
                    }
                })
                .bind(InetAddress.getLoopbackAddress(), 0)
                .syncUninterruptibly()
                .channel()
                .localAddress());
    }

    @Override
    public Runnable prepareReads(Tally tally) {
        Channel channel = connect(peer -> {
                    tally.done();
                    send(peer, sizes.request());
                })
                .syncUninterruptibly()
                .channel();
        return () -> send(channel, sizes.request());
    }

    @Override
    public void keepAssociating(Tally tally) {
        AtomicInteger answers = new AtomicInteger();
        ChannelFuture connecting = connect(peer -> {
            if (answers.incrementAndGet() < ROUND_TRIPS_TO_ASSOCIATE) {
                send(peer, sizes.request());
            } else {
                peer.close();
                tally.done();
                keepAssociating(tally);
            }
        });
        connecting.addListener(connected -> {
            if (connected.isSuccess()) {
                send(connecting.channel(), sizes.request());
            } else {
                tally.failed(connected.cause());
            }
        });
    }

    private ChannelFuture connect(Consumer<Channel> onResponse) {
        return client.clone().handler(new Counter(sizes.response(), onResponse)).connect();
    }

    private static void send(Channel channel, int bytes) {
        channel.writeAndFlush(channel.alloc().ioBuffer(bytes).writerIndex(bytes), channel.voidPromise());
    }

    /** Acts whenever a whole message has come. */
    private static final class Counter extends ChannelInboundHandlerAdapter {
        private final int messageBytes;
        private final Consumer<Channel> onMessage;
        private int received;

        Counter(int messageBytes, Consumer<Channel> onMessage) {
            this.messageBytes = messageBytes;
            this.onMessage = onMessage;
        }

        @Override
        public void channelRead(ChannelHandlerContext ctx, Object message) {
            ByteBuf bytes = (ByteBuf) message;
            received += bytes.readableBytes();
            bytes.release();
            for (; received >= messageBytes; received -= messageBytes) {
                onMessage.accept(ctx.channel());
            }
        }
    }
}
