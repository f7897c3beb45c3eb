package org.meterwave.radio.network;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.DatagramChannel;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;

/** A machine on the emulated network. Its addresses and ports never reach the operating system. */
public sealed class Host permits Device {
    private static final int FIRST_FREE_PORT = 1024;
    private static final int FIRST_DYNAMIC_PORT = 49_152;
    private static final int LAST_PORT = 65_535;

    final Network network;
    final Direction outbound;

    private final Inet4Address address;
    private @Nullable ListeningChannel listeners;

    /** By port. Most hosts never have one, and share the empty map. */
    private Map<Integer, UdpChannel> udpChannels = Map.of();

    Host(Network network, Inet4Address address, Direction outbound) {
        this.network = network;
        this.address = address;
        this.outbound = outbound;
    }

    /** Its emulated address. */
    public final Inet4Address address() {
        return address;
    }

    /** For a {@code Bootstrap}. A connect completes when the emulated handshake has. */
    public final ChannelFactory<Channel> clientChannels() {
        return () -> new StreamChannel(this, null);
    }

    /** The same, with a wiretap on each connection. Internal: not part of the library's API. */
    public final ChannelFactory<Channel> tappedChannels(Supplier<Wiretap> wiretaps) {
        return () -> new StreamChannel(this, null).tappedBy(wiretaps.get());
    }

    /** For a {@code ServerBootstrap}. Only the port of the address to bind matters. */
    public final ChannelFactory<ServerChannel> serverChannels() {
        return () -> new ListeningChannel(this);
    }

    /** For a {@code Bootstrap} that speaks UDP. Only the port of the address to bind matters. */
    public final ChannelFactory<DatagramChannel> datagramChannels() {
        return () -> new UdpChannel(this);
    }

    /** Whether it runs. */
    boolean isPowered() {
        return !network.closed;
    }

    /** The device whose path leads to an address, if any does. */
    @Nullable
    Device routeTo(InetAddress remote) {
        return network.deviceAt(remote);
    }

    final @Nullable ListeningChannel listener(int port) {
        ListeningChannel listener = listeners;
        while (listener != null && listener.port != port) {
            listener = listener.nextOnHost;
        }
        return listener;
    }

    final void bind(ListeningChannel listener, int port) throws BindException {
        if (!isPowered() || listener(port) != null) {
            throw new BindException(isPowered() ? "Address already in use" : "The host has no power");
        }
        int chosen = port == 0 ? FIRST_FREE_PORT : port;
        while (listener(chosen) != null) {
            chosen++;
        }
        listener.port = chosen;
        listener.nextOnHost = listeners;
        listeners = listener;
    }

    final void unbind(ListeningChannel listener) {
        if (listener.equals(listeners)) {
            listeners = listener.nextOnHost;
        }
        for (ListeningChannel each = listeners; each != null; each = each.nextOnHost) {
            if (listener.equals(each.nextOnHost)) {
                each.nextOnHost = listener.nextOnHost;
            }
        }
    }

    final @Nullable UdpChannel udpChannel(int port) {
        return udpChannels.get(port);
    }

    /** Gives a channel a UDP port, or any free one for zero, and returns it. */
    final int bind(UdpChannel channel, int port) throws BindException {
        int chosen = port == 0 ? FIRST_DYNAMIC_PORT : port;
        while (port == 0 && chosen < LAST_PORT && udpChannels.containsKey(chosen)) {
            chosen++;
        }
        if (!isPowered() || udpChannels.containsKey(chosen)) {
            throw new BindException(isPowered() ? "Address already in use" : "The host has no power");
        }
        udpChannels = udpChannels.isEmpty() ? new TreeMap<>() : udpChannels;
        udpChannels.put(chosen, channel);
        return chosen;
    }

    final void unbind(int udpPort) {
        if (udpChannels.containsKey(udpPort)) {
            udpChannels.remove(udpPort);
        }
    }

    final void closeListeners() {
        List.copyOf(udpChannels.values()).forEach(channel -> channel.unsafe().close(channel.voidPromise()));
        while (listeners != null) {
            ListeningChannel listener = listeners;
            listeners = listener.nextOnHost;
            listener.unsafe().close(listener.voidPromise());
        }
    }
}
