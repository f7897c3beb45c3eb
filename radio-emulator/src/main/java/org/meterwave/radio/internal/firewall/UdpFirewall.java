package org.meterwave.radio.internal.firewall;

import java.time.Duration;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.clock.VirtualClock;

/** One device's path for datagrams, with the firewall at the utility's end of it. Only the device can open a flow. */
public final class UdpFirewall implements PacketPath {
    /** A packet with ports. All of a device's packets that have none count as one flow. */
    public interface Ported {
        /** The sender's port. */
        int sourcePort();

        /** The receiver's port. */
        int destinationPort();
    }

    private final VirtualClock clock;
    private final Flows flows;
    private final PacketPath path;

    private UdpFirewall(VirtualClock clock, Duration timeout, PacketPath path) {
        this.clock = clock;
        this.path = path;
        flows = new Flows(clock, timeout);
    }

    /** A path behind the firewall; the path itself, if the carrier forgets no UDP flow. */
    public static PacketPath before(PacketPath path, VirtualClock clock, CarrierSettings carrier) {
        return carrier.udpIdleTimeout()
                .<PacketPath>map(timeout -> new UdpFirewall(clock, timeout, path))
                .orElse(path);
    }

    @Override
    public void send(Packet packet) {
        if (packet.direction() == Direction.UPLINK) {
            path.send(new Outgoing(packet));
        } else if (passes(packet)) {
            path.send(packet);
        } else {
            clock.after(0, () -> packet.dropped(DropCause.IDLE_TIMEOUT));
        }
    }

    private boolean passes(Packet packet) {
        Direction way = packet.direction();
        boolean opens = way == Direction.UPLINK;
        return packet instanceof Ported ports
                ? flows.pass(way, ports.sourcePort(), ports.destinationPort(), opens)
                : flows.pass(way, 0, 0, opens);
    }

    /** A datagram opens its flow only once it has crossed the radio. */
    private final class Outgoing extends Packet {
        private final Packet inner;

        Outgoing(Packet inner) {
            super(Direction.UPLINK, inner.sizeBytes(), inner.chargedUntil());
            this.inner = inner;
        }

        @Override
        public void delivered() {
            passes(inner);
            inner.chargeCarrier(this);
            inner.delivered();
        }

        @Override
        public void dropped(DropCause cause) {
            inner.dropped(cause);
        }

        @Override
        public Priority priority() {
            return inner.priority();
        }

        @Override
        public long deadline() {
            return inner.deadline();
        }
    }
}
