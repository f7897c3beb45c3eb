package org.meterwave.radio.network;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelMetadata;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelPromise;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DropCause;

/** A UDP port on an emulated host, with the events and failures that Netty's datagram channel has. */
final class UdpChannel extends UnicastChannel {
    private static final ChannelMetadata WITH_DISCONNECT = new ChannelMetadata(true);

    private final Queue<UdpPacket> unread = new ArrayDeque<>(1);
    private int unreadBytes;
    private volatile int port;
    private volatile @Nullable InetSocketAddress peer;

    UdpChannel(Host host) {
        super(host);
    }

    void receive(UdpPacket packet) {
        if (peer != null && !packet.sender.equals(peer)) {
            packet.unclaimed();
        } else if (!unread.isEmpty() && unreadBytes + packet.sizeBytes() > options.getReceiveBufferSize()) {
            packet.dropped(DropCause.QUEUE_FULL);
        } else {
            unread.add(packet);
            unreadBytes += packet.sizeBytes();
            readable();
        }
    }

    @Override
    public boolean isActive() {
        return !closed && port != 0;
    }

    /** Netty would remember the first peer. */
    @Override
    public @Nullable InetSocketAddress remoteAddress() {
        return peer;
    }

    @Override
    public boolean isConnected() {
        return peer != null;
    }

    @Override
    public ChannelMetadata metadata() {
        return WITH_DISCONNECT;
    }

    @Override
    protected AbstractUnsafe newUnsafe() {
        return new AbstractUnsafe() {
            @Override
            public void connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) {
                if (!promise.setUncancellable() || !ensureOpen(promise)) {
                    return;
                }
                boolean wasActive = isActive();
                try {
                    routeTo((InetSocketAddress) remote);
                    if (local != null || !wasActive) {
                        doBind(local == null ? new InetSocketAddress(0) : local);
                    }
                } catch (IOException e) {
                    safeSetFailure(promise, e);
                    return;
                }
                peer = (InetSocketAddress) remote;

                safeSetSuccess(promise);
                if (!wasActive) {
                    pipeline().fireChannelActive();
                }
            }
        };
    }

    @Override
    protected @Nullable InetSocketAddress localAddress0() {
        return port == 0 ? null : new InetSocketAddress(host.address(), port);
    }

    @Override
    protected @Nullable SocketAddress remoteAddress0() {
        return peer;
    }

    @Override
    protected void doBind(SocketAddress address) throws BindException {
        if (port != 0) {
            throw new BindException("Already bound");
        }
        port = host.bind(this, ((InetSocketAddress) address).getPort());
    }

    @Override
    protected void doDisconnect() {
        peer = null;
    }

    @Override
    protected void doClose() {
        closed = true;
        host.unbind(port);
        while (!unread.isEmpty()) {
            unread.remove().unclaimed();
        }
    }

    @Override
    protected void doBeginRead() {
        readRequested = true;
        if (!unread.isEmpty()) {
            eventLoop().execute(this::readable);
        }
    }

    @Override
    protected Object filterOutboundMessage(Object message) {
        Object content = message instanceof AddressedEnvelope<?, ?> envelope ? envelope.content() : message;
        if (!(content instanceof ByteBuf)) {
            throw new UnsupportedOperationException("a channel writes DatagramPackets, not " + message.getClass());
        }
        return message;
    }

    /** A datagram that cannot be sent fails alone, and leaves the channel open. */
    @Override
    protected void doWrite(ChannelOutboundBuffer buffer) {
        for (Object message = buffer.current(); message != null; message = buffer.current()) {
            try {
                packetOf(message).send();
                buffer.remove();
            } catch (IOException e) {
                buffer.remove(e);
            } catch (RuntimeException e) {
                host.network.loop.fail(e);
                buffer.remove(e);
            }
        }
    }

    private UdpPacket packetOf(Object message) throws IOException {
        SocketAddress recipient = peer;
        Object content = message;
        if (message instanceof AddressedEnvelope<?, ?> envelope) {
            content = envelope.content();
            recipient = envelope.recipient() == null ? peer : envelope.recipient();
        }
        if (!(recipient instanceof InetSocketAddress to)) {
            throw new SocketException("Destination address required");
        }
        byte[] payload = ByteBufUtil.getBytes((ByteBuf) content);
        if (payload.length > UdpPacket.MAX_PAYLOAD_BYTES) {
            throw new SocketException("Message too long");
        }
        return new UdpPacket(routeTo(to), host.outbound, localAddress(), to, payload);
    }

    private void readable() {
        boolean any = false;
        while (readRequested && !unread.isEmpty()) {
            UdpPacket packet = unread.remove();
            unreadBytes -= packet.sizeBytes();
            readRequested = options.isAutoRead();
            any = true;
            pipeline().fireChannelRead(packet.read(alloc()));
        }
        if (any) {
            pipeline().fireChannelReadComplete();
        }
    }
}
