package org.meterwave.radio.network;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.internal.firewall.UdpFirewall;

/** One datagram of a program, on its way between a device and the utility (RFC 768). */
final class UdpPacket extends Packet implements UdpFirewall.Ported {
    static final int MAX_PAYLOAD_BYTES = 65_507;

    private static final int UDP_HEADER_BYTES = 8;
    private static final int IP_HEADER_BYTES = 20;

    final InetSocketAddress sender;
    final byte[] payload;

    private final Device device;
    private final InetSocketAddress recipient;
    private DatagramTap.@Nullable Follower follower;

    UdpPacket(Device device, Direction way, InetSocketAddress sender, InetSocketAddress recipient, byte[] payload) {
        super(
                way,
                IP_HEADER_BYTES + UDP_HEADER_BYTES + payload.length,
                device.network.clock().now());
        this.device = device;
        this.sender = sender;
        this.recipient = recipient;
        this.payload = payload;
    }

    @Override
    public int sourcePort() {
        return sender.getPort();
    }

    @Override
    public int destinationPort() {
        return recipient.getPort();
    }

    void send() {
        DatagramTap tap = device.network.datagramTap;
        follower = tap == null ? null : tap.sent(device, direction(), wrapping(Unpooled.wrappedBuffer(payload)));
        if (direction() == Direction.DOWNLINK) {
            trace();
        }
        device.datagrams.send(this);
    }

    @Override
    public void delivered() {
        if (direction() == Direction.UPLINK) {
            trace();
        } else if (!device.isPowered()) {
            dropped(DropCause.NO_POWER);
            return;
        }
        UdpChannel channel = device.endThatSends(direction().reverse()).udpChannel(destinationPort());
        if (channel == null) {
            unclaimed();
        } else {
            channel.receive(this);
        }
    }

    @Override
    public void dropped(DropCause cause) {
        if (follower != null) {
            follower.dropped(cause);
        }
    }

    void unclaimed() {
        if (follower != null) {
            follower.unclaimed();
        }
    }

    /** Gives it to a program, which may have left it waiting. */
    DatagramPacket read(ByteBufAllocator allocator) {
        charge(DelayPart.APPLICATION, device.network.clock().now());
        if (follower != null) {
            follower.read(delays());
        }
        return wrapping(allocator.buffer(payload.length).writeBytes(payload));
    }

    /** Writes the UDP header, with a checksum of zero, and the payload. */
    void encode(ByteBuffer out) {
        out.putShort((short) sourcePort()).putShort((short) destinationPort());
        out.putShort((short) (UDP_HEADER_BYTES + payload.length))
                .putShort((short) 0)
                .put(payload);
    }

    private DatagramPacket wrapping(ByteBuf content) {
        return new DatagramPacket(content, recipient, sender);
    }

    private void trace() {
        PcapngWriter trace = device.network.trace;
        if (trace != null) {
            trace.write(
                    device.network.clock().now(),
                    device.endThatSends(direction()).address(),
                    device.endThatSends(direction().reverse()).address(),
                    this);
        }
    }
}
