package org.meterwave.radio.relay;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/**
 * Carries what comes to a UDP port on to a server, from a port of its own for each sender, and the answers back. Beyond
 * {@link Relays#MAX_CONNECTIONS} senders, the one that has been silent longest is forgotten.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A datagram that cannot be sent is lost, as on any network.
final class DatagramSplice {
    private final Bootstrap towardsServer;
    private final InetSocketAddress server;
    private final Executor answers;
    private final Map<InetSocketAddress, ChannelFuture> ports = new LinkedHashMap<>(2, 0.75f, true);

    private DatagramSplice(Bootstrap towardsServer, InetSocketAddress server, Executor answers) {
        this.towardsServer = towardsServer;
        this.server = server;
        this.answers = answers;
    }

    /** Serves a port until it closes. The executors take each way's datagrams to the other side's present time. */
    static void start(
            Channel front, Bootstrap towardsServer, InetSocketAddress server, Executor questions, Executor answers) {
        DatagramSplice splice = new DatagramSplice(towardsServer, server, answers);
        front.pipeline()
                .addLast(new Reader((sender, bytes) -> questions.execute(() -> splice.carry(front, sender, bytes))));
        front.closeFuture()
                .addListener(closed -> List.copyOf(splice.ports.values())
                        .forEach(port -> port.channel().close()));
    }

    static void send(Channel from, InetSocketAddress to, byte[] bytes) {
        from.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(bytes), to));
    }

    private void carry(Channel front, InetSocketAddress sender, byte[] bytes) {
        ChannelFuture port = ports.computeIfAbsent(
                sender,
                unused -> towardsServer
                        .clone()
                        .handler(new Reader((from, answer) -> answers.execute(() -> send(front, sender, answer))))
                        .connect(server));
        port.addListener(opened -> {
            if (opened.isSuccess()) {
                send(port.channel(), server, bytes);
            } else {
                ports.remove(sender, port);
            }
        });
        if (ports.size() > Relays.MAX_CONNECTIONS) {
            ChannelFuture idlest = ports.values().iterator().next();
            ports.values().remove(idlest);
            idlest.channel().close();
        }
    }

    /** Hands on each datagram's sender and bytes. */
    static final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
        private final BiConsumer<InetSocketAddress, byte[]> taker;

        Reader(BiConsumer<InetSocketAddress, byte[]> taker) {
            super(DatagramPacket.class);
            this.taker = taker;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
            taker.accept(packet.sender(), ByteBufUtil.getBytes(packet.content()));
        }

        /** A server that is not there gives no answer, which is all that its client would see. */
        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            if (!(cause instanceof PortUnreachableException)) {
                context.fireExceptionCaught(cause);
            }
        }
    }
}
