package org.meterwave.benchmarks;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import org.meterwave.iec61850.client.IedClient;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.scl.SclException;
import org.meterwave.iec61850.scl.SclFile;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.meters.MeterType;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.server.ServerOptions;

/** Our IEC 61850 server and client, on one thread each. */
final class OurStack implements Stack {
    private final Reference object = Reference.parse(OBJECT + "[MX]");
    private final Platform platform = Platform.nio(newLoop());
    private final IedClient client = new IedClient();
    private final SocketAddress server;

    /** The bytes of a request and of its response, with all headers. */
    record Sizes(int request, int response) {}

    OurStack() throws IOException, SclException {
        try (InputStream icd = MeterType.builtInIcd()) {
            Ied ied = new Ied(SclFile.read(icd, "meter.icd").model(), Platform.nio(newLoop()));
            server = new IedServer(ServerOptions.DEFAULT.withMaxAssociations(Integer.MAX_VALUE))
                    .listen(ied, new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                    .join()
                    .address();
        }
    }

    static EventLoopGroup newLoop() {
        return new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    }

    @Override
    public Runnable prepareReads(Tally tally) {
        IedConnection connection = client.connect(platform, server).join();
        connection.read(object).join();
        return () -> keepReading(connection, tally);
    }

    private void keepReading(IedConnection connection, Tally tally) {
        connection.read(object).whenComplete((value, failure) -> {
            if (failure == null) {
                tally.done();
                keepReading(connection, tally);
            } else {
                tally.failed(failure);
            }
        });
    }

    @Override
    public void keepAssociating(Tally tally) {
        client.connect(platform, server).whenComplete((connection, failure) -> {
            if (failure == null) {
                connection.association().close();
                tally.done();
                keepAssociating(tally);
            } else {
                tally.failed(failure);
            }
        });
    }

    /** Watches one read on the wire. */
    Sizes sizesOfRead() {
        AtomicInteger sent = new AtomicInteger();
        AtomicInteger received = new AtomicInteger();
        NioSocketChannel channel = new NioSocketChannel();
        channel.pipeline().addFirst(new ChannelDuplexHandler() {
            @Override
            public void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise) {
                sent.set(((ByteBuf) message).readableBytes());
                ctx.write(message, promise);
            }

            @Override
            public void channelRead(ChannelHandlerContext ctx, Object message) {
                received.set(((ByteBuf) message).readableBytes());
                ctx.fireChannelRead(message);
            }
        });
        client.connect(
                        new Platform(platform.group(), platform.clock(), () -> channel, platform.serverChannels()),
                        server)
                .thenCompose(connection -> connection.read(object))
                .join();
        return new Sizes(sent.get(), received.get());
    }
}
