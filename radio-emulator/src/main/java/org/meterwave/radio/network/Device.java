package org.meterwave.radio.network;

import java.net.Inet4Address;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.internal.firewall.UdpFirewall;
import org.meterwave.radio.tcp.Backlog;

/** A host behind the radio. */
public final class Device extends Host {
    final DevicePath path;
    final PacketPath datagrams;

    private final int index;

    Device(Network network, Inet4Address address, int index, PacketPath packets) {
        super(network, address, Direction.UPLINK);
        this.index = index;
        path = new DevicePath(this, packets);
        datagrams = UdpFirewall.before(packets, network.clock(), network.carrier);
    }

    /** How many devices were added before it. */
    public int index() {
        return index;
    }

    @Override
    public boolean isPowered() {
        return path.isDevicePowered();
    }

    /**
     * Its connections vanish with no FIN or RST, its program's channels close, listeners too, and segments for it meet
     * silence. The modem under it is the caller's to switch off.
     */
    public void powerOff() {
        path.setDevicePowered(false);
        closeListeners();
    }

    /** It boots, and answers segments of its old connections with RST. Its program has to bind again. */
    public void powerOn() {
        path.setDevicePowered(!network.closed);
    }

    /** Whether its program holds a connection. */
    public boolean isConnected() {
        return path.isEstablished(outbound);
    }

    /**
     * The oldest SYN or data on its way to or from it, on a connection that a program still holds; null if none.
     * Internal: not part of the library's API.
     */
    public @Nullable Backlog oldestUndelivered() {
        return path.oldestUndelivered();
    }

    /** The host at one end of its path. */
    Host endThatSends(Direction way) {
        return way == Direction.UPLINK ? this : network.utility();
    }

    @Override
    @Nullable
    Device routeTo(InetAddress remote) {
        return remote.equals(network.utility().address()) ? this : null;
    }
}
