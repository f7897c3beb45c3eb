package org.meterwave.radio.network;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.FileRegion;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.ChannelInputShutdownReadComplete;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.Future;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketException;
import java.nio.channels.AlreadyConnectedException;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.WritableByteChannel;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.tcp.TcpApplication;
import org.meterwave.radio.tcp.TcpConnection;

/** One end of an emulated TCP connection, with the events and failures that a Netty socket channel has. */
final class StreamChannel extends HalfClosableChannel implements SocketChannel, TcpApplication {

    private final Outbox outbox = new Outbox();
    private Wire wire = Wire.IN_MEMORY;
    private @Nullable Wiretap tap;
    private @Nullable Host peer;
    private @Nullable TcpConnection connection;
    private @Nullable ChannelPromise connecting;
    private volatile boolean established;

    private boolean broken;

    /** The port that the program has asked for; zero for any. */
    private int boundPort;

    StreamChannel(Host host, @Nullable ListeningChannel parent) {
        super(host, parent);
    }

    StreamChannel adopt(TcpConnection accepted, Host from) {
        connection = accepted;
        peer = from;
        return accepted.tracker() instanceof Wiretap wiretap ? tappedBy(wiretap) : this;
    }

    StreamChannel tappedBy(Wiretap wiretap) {
        tap = wiretap;
        return this;
    }

    void applyKeepAlive() {
        if (connection != null && !closed) {
            connection.setKeepAlive(options.keepAlive, options.keepAliveIdleSeconds);
        }
    }

    @Override
    public void connected() {
        Loopback loopback = host.network.loopback;
        wire = loopback == null ? Wire.IN_MEMORY : loopback.open();
        established = true;
        ChannelPromise promise = connecting;
        connecting = null;
        if (promise == null) {
            parent().pipeline().fireChannelRead(this).fireChannelReadComplete();
        }
        if (tap != null) {
            tap.opened(host.outbound, this);
        }
        if (promise == null) {
            return;
        }
        if (options.keepAlive || options.keepAliveIdleSeconds > 0) {
            applyKeepAlive();
        }
        promise.trySuccess();
        pipeline().fireChannelActive();
    }

    @Override
    public void readable() {
        TcpConnection from = Objects.requireNonNull(connection);
        boolean any = false;
        while (readRequested && !closed && !inputEnded) {
            byte[] data = from.read();
            if (data == null) {
                break;
            }
            any = true;
            readRequested = options.isAutoRead();
            byte[] received = wire.toProgram(data);
            if (tap != null) {
                tap.read(host.outbound.reverse(), received.length);
            }
            pipeline().fireChannelRead(alloc().buffer(received.length).writeBytes(received));
        }
        if (any) {
            pipeline().fireChannelReadComplete();
        }
        if (readRequested && !closed && !inputEnded && from.isAtEnd()) {
            inputEnded = true;
            if (options.allowHalfClosure) {
                pipeline().fireUserEventTriggered(ChannelInputShutdownEvent.INSTANCE);
                pipeline().fireUserEventTriggered(ChannelInputShutdownReadComplete.INSTANCE);
            } else {
                unsafe().close(voidPromise());
            }
        }
    }

    @Override
    public void writable() {
        if (outbox.isWaiting()) {
            ((StreamUnsafe) unsafe()).resumeWriting();
        }
    }

    @Override
    public void failed(Failure failure) {
        String text = switch (failure) {
            case REFUSED -> "Connection refused";
            case RESET -> "Connection reset";
            case TIMED_OUT -> "Connection timed out";
            case POWER_LOST -> "The host has no power";
        };
        if (connecting != null) {
            failConnect(new ConnectException(text + ": " + remoteAddress0()));
            return;
        }
        broken = true;
        if (failure != Failure.POWER_LOST) {
            pipeline().fireExceptionCaught(new SocketException(text));
        }
        unsafe().close(voidPromise());
    }

    @Override
    public ServerSocketChannel parent() {
        return (ServerSocketChannel) super.parent();
    }

    @Override
    public boolean isActive() {
        return established && !closed;
    }

    @Override
    protected AbstractUnsafe newUnsafe() {
        return new StreamUnsafe();
    }

    @Override
    protected @Nullable SocketAddress localAddress0() {
        return connection == null ? null : new InetSocketAddress(host.address(), connection.localPort());
    }

    @Override
    protected @Nullable SocketAddress remoteAddress0() {
        return connection == null || peer == null
                ? null
                : new InetSocketAddress(peer.address(), connection.remotePort());
    }

    @Override
    protected void doBind(SocketAddress address) {
        boundPort = ((InetSocketAddress) address).getPort();
    }

    @Override
    void endOutput(ChannelPromise promise) {
        ((StreamUnsafe) unsafe()).shutdownOutput(promise);
    }

    @Override
    protected void doShutdownOutput() {
        outputEnded = true;
        Objects.requireNonNull(connection).shutdownOutput();
        tell(wiretap -> wiretap.ended(host.outbound, Wiretap.Ending.HALF_CLOSED));
    }

    @Override
    protected void doClose() {
        closed = true;
        try {
            wire.close();
            if (tap != null && connection != null) {
                Wiretap.Ending how = broken || options.resetOnClose ? Wiretap.Ending.BROKEN : Wiretap.Ending.CLOSED;
                tap.ended(host.outbound, established ? how : Wiretap.Ending.UNCONNECTED);
            }
            if (connection != null && options.resetOnClose) {
                connection.abort();
            } else if (connection != null) {
                connection.close();
            }
        } catch (RuntimeException e) {
            host.network.loop.fail(e);
        }
        if (connecting != null) {
            connecting.tryFailure(new ClosedChannelException());
        }
    }

    @Override
    protected void doBeginRead() {
        readRequested = true;
        if (established && !inputEnded && connection != null && connection.isReadable()) {
            eventLoop().execute(this::readable);
        }
    }

    @Override
    protected Object filterOutboundMessage(Object message) throws IOException {
        if (message instanceof FileRegion file) {
            return filterOutboundMessage(contentOf(file));
        }
        if (!(message instanceof ByteBuf bytes)) {
            throw new UnsupportedOperationException(
                    "a channel writes ByteBufs and FileRegions, not " + message.getClass());
        }
        outbox.written(bytes.readableBytes());
        tell(wiretap -> wiretap.written(host.outbound, bytes));
        return message;
    }

    @Override
    protected void doWrite(ChannelOutboundBuffer buffer) throws Exception {
        try {
            outbox.drain(buffer, Objects.requireNonNull(connection), wire);
        } catch (RuntimeException | Error e) {
            host.network.loop.fail(e);
            throw e;
        }
    }

    private static ByteBuf contentOf(FileRegion file) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        WritableByteChannel sink = Channels.newChannel(content);
        while (file.transferred() < file.count()) {
            file.transferTo(sink, file.transferred());
        }
        file.release();
        return Unpooled.wrappedBuffer(content.toByteArray());
    }

    /** Netty would hand a wiretap's fault to the program, as a failure of its write. */
    private void tell(Consumer<Wiretap> news) {
        try {
            if (tap != null && isActive()) {
                news.accept(tap);
            }
        } catch (RuntimeException e) {
            host.network.loop.fail(e);
        }
    }

    private void startConnect(InetSocketAddress remote, ChannelPromise promise) throws IOException {
        Device route = routeTo(remote);
        peer = route == host ? host.network.utility() : route;
        connection = boundPort == 0
                ? route.path.connect(host.outbound, remote.getPort(), this, tap)
                : route.path.connect(host.outbound, boundPort, remote.getPort(), this, tap);
        if (connection == null) {
            throw new BindException(boundPort == 0 ? "No free local port for " + remote : "Address already in use");
        }
        if (tap != null) {
            tap.connecting(route);
        }
        int limitMs = options.getConnectTimeoutMillis();
        Future<?> timeout = eventLoop()
                .schedule(
                        () -> failConnect(new ConnectTimeoutException(
                                "connection timed out after " + limitMs + " ms: " + remote)),
                        limitMs > 0 ? limitMs : Long.MAX_VALUE,
                        TimeUnit.MILLISECONDS);
        promise.addListener(done -> {
            timeout.cancel(false);
            if (done.isCancelled()) {
                close();
            }
        });
    }

    /** The program hears of the failure first, while it can still ask what the SYN was waiting for. */
    private void failConnect(Exception cause) {
        if (connecting != null) {
            connecting.tryFailure(cause);
        }
        unsafe().close(voidPromise());
    }

    private final class StreamUnsafe extends AbstractUnsafe {
        @Override
        public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
            if (promise.isDone() || !ensureOpen(promise)) {
                return;
            }
            if (connection != null) {
                promise.tryFailure(new AlreadyConnectedException());
                return;
            }
            connecting = promise;
            try {
                if (local != null) {
                    doBind(local);
                }
                startConnect((InetSocketAddress) remote, promise);
            } catch (IOException e) {
                failConnect(e);
            } catch (RuntimeException e) {
                host.network.loop.fail(e);
                failConnect(e);
            }
        }

        @Override
        protected void flush0() {
            outbox.flushed(host.network.clock().now());
            tell(wiretap -> wiretap.flushed(host.outbound));
            super.flush0();
        }

        void resumeWriting() {
            super.flush0();
        }
    }
}
