package org.meterwave.radio.network;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.tcp.Flush;
import org.meterwave.radio.tcp.Segment;
import org.meterwave.radio.tcp.TcpApplication;
import org.meterwave.radio.tcp.TcpConnection;
import org.meterwave.radio.tcp.TcpPath;

/** Joins one device's TCP to the listeners at its two ends, and to the network's observers and trace. */
final class DevicePath extends TcpPath {
    private final Device device;

    DevicePath(Device device, PacketPath packets) {
        super(device.network.tcp, packets);
        this.device = device;
    }

    @Override
    protected boolean isListening(Direction end, int port) {
        return device.endThatSends(end).listener(port) != null;
    }

    @Override
    protected @Nullable TcpApplication accept(TcpConnection connection) {
        ListeningChannel listener = device.endThatSends(connection.outbound()).listener(connection.localPort());
        return listener == null
                ? null
                : listener.accept(
                        connection, device.endThatSends(connection.outbound().reverse()));
    }

    @Override
    protected void delivered(TcpConnection receiver, Flush flush, Segment carrier) {
        List<NetworkObserver> observers = device.network.observers;
        if (observers.isEmpty()) {
            return;
        }
        Delays delays = carrier.accountSince(flush.writtenAt());
        Direction direction = receiver.outbound().reverse();
        int port = direction == Direction.UPLINK ? receiver.localPort() : receiver.remotePort();
        long now = device.network.clock().now();
        Transfer transfer = new Transfer(device, port, direction, flush.writtenAt(), now, flush.sizeBytes(), delays);
        for (int i = 0; i < observers.size(); i++) {
            observers.get(i).delivered(transfer);
        }
    }

    @Override
    protected void dropped(Segment segment, DropCause cause) {
        device.network.observers.forEach(observer -> observer.dropped(device, segment, cause));
    }

    @Override
    protected void seenAtUtility(Segment segment) {
        PcapngWriter trace = device.network.trace;
        if (trace != null) {
            Direction from = segment.direction();
            trace.write(
                    device.network.clock().now(),
                    device.endThatSends(from).address(),
                    device.endThatSends(from.reverse()).address(),
                    segment);
        }
    }
}
