package org.meterwave.radio.tcp;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.radio.internal.firewall.Flows;

/**
 * Both ends of all the connections between one device and the utility. An end is known by the way in which it sends:
 * the device's is {@link Direction#UPLINK}.
 */
public abstract class TcpPath {
    /** The dynamic ports of RFC 6335. */
    private static final int FIRST_DYNAMIC_PORT = 49152;

    private static final int DYNAMIC_PORTS = 16384;

    final Tcp tcp;

    private final PacketPath path;

    /** What the carrier's firewall remembers; null if it forgets nothing. */
    private final @Nullable Flows flows;

    private @Nullable TcpConnection connections;
    private int portsUsed;
    private boolean devicePowered = true;

    /** TCP over a path. */
    protected TcpPath(Tcp tcp, PacketPath path) {
        this.tcp = tcp;
        this.path = path;
        flows = tcp.carrier
                .tcpIdleTimeout()
                .map(timeout -> new Flows(tcp.clock, timeout))
                .orElse(null);
    }

    /** Whether a program listens on a port at one end. */
    protected abstract boolean isListening(Direction end, int port);

    /** Finds the program for a connection whose handshake is complete; null resets it. */
    protected abstract @Nullable TcpApplication accept(TcpConnection connection);

    /** A SYN, or the last byte of a flush, has reached an end in order; its program has not been told yet. */
    protected abstract void delivered(TcpConnection receiver, Flush flush, Segment carrier);

    /** The path has lost a segment. */
    protected abstract void dropped(Segment segment, DropCause cause);

    /** A segment leaves or reaches the utility's host. */
    protected abstract void seenAtUtility(Segment segment);

    /** Sends a SYN from one end to a port at the other. Returns null if no local port is free. */
    public final @Nullable TcpConnection connect(
            Direction end, int port, TcpApplication application, @Nullable Tracker tracker) {
        for (int tries = 0; tries < DYNAMIC_PORTS; tries++) {
            int localPort = FIRST_DYNAMIC_PORT + portsUsed;
            portsUsed = (portsUsed + 1) % DYNAMIC_PORTS;
            TcpConnection connection = connect(end, localPort, port, application, tracker);
            if (connection != null) {
                return connection;
            }
        }
        return null;
    }

    /** The same from a chosen local port. Returns null if a connection has these two ports already. */
    public final @Nullable TcpConnection connect(
            Direction end, int localPort, int port, TcpApplication application, @Nullable Tracker tracker) {
        if (isInUse(localPort, port)) {
            return null;
        }
        TcpConnection connection = add(new TcpConnection(this, end, localPort, port, TcpState.SYN_SENT));
        connection.openActively(application, tracker);
        return connection;
    }

    /** Whether the device's TCP runs. */
    public final boolean isDevicePowered() {
        return devicePowered;
    }

    /** Without power the device forgets its connections and answers nothing. */
    public final void setDevicePowered(boolean on) {
        devicePowered = on;
        if (!on) {
            forgetAll(Direction.UPLINK);
        }
    }

    /** Makes one end forget its connections, sending nothing. */
    public final void forgetAll(Direction end) {
        TcpConnection connection = connections;
        while (connection != null) {
            if (connection.outbound == end) {
                connection.end(TcpApplication.Failure.POWER_LOST);
                connection = connections;
            } else {
                connection = connection.nextOnPath;
            }
        }
    }

    /** Whether one end has a connection that it can write to. */
    public final boolean isEstablished(Direction end) {
        for (TcpConnection each = connections; each != null; each = each.nextOnPath) {
            if (each.outbound == end && each.state.canWrite()) {
                return true;
            }
        }
        return false;
    }

    /** The oldest SYN or data that a program still waits to have delivered, in either direction; null if none. */
    public final @Nullable Backlog oldestUndelivered() {
        Piece oldest = null;
        Direction direction = Direction.UPLINK;
        for (TcpConnection each = connections; each != null; each = each.nextOnPath) {
            Piece piece = each.isAbandoned() ? null : each.sender.oldestUndelivered();
            if (piece != null && piece.flags != Segment.FIN && (oldest == null || piece.queuedAt < oldest.queuedAt)) {
                oldest = piece;
                direction = each.outbound;
            }
        }
        if (oldest == null) {
            return null;
        }
        Delays delays = oldest.account(oldest.queuedAt, oldest.oldestInFlight, tcp.clock.now());
        return new Backlog(direction, oldest.queuedAt, delays, oldest.lastDrop);
    }

    final void send(Segment segment) {
        tcp.segments++;
        if (segment.has(Segment.RST)) {
            tcp.resets++;
        }
        if (segment.direction() == Direction.DOWNLINK) {
            seenAtUtility(segment);
            if (!passesFirewall(segment)) {
                tcp.clock.after(0, () -> turnAway(segment));
                return;
            }
        }
        path.send(segment);
    }

    final void arrive(Segment segment) {
        if (segment.chargedUntil() != tcp.clock.now()) {
            throw new IllegalStateException("a path delivered a packet at " + tcp.clock.now()
                    + " ns, but charged it until " + segment.chargedUntil() + " ns: " + segment.delays());
        }
        if (segment.direction() == Direction.UPLINK && !passesFirewall(segment)) {
            turnAway(segment);
        } else {
            receive(segment);
        }
    }

    private void receive(Segment segment) {
        if (segment.direction() == Direction.UPLINK) {
            seenAtUtility(segment);
        } else if (!devicePowered) {
            lose(segment, DropCause.NO_POWER);
            return;
        }
        if (segment.piece != null) {
            segment.piece.arrived = true;
        }
        TcpConnection connection = connections;
        while (connection != null && !connection.matches(segment)) {
            connection = connection.nextOnPath;
        }
        Direction end = segment.direction().reverse();
        if (connection != null) {
            connection.onSegment(segment);
        } else if (segment.flags == Segment.SYN && isListening(end, segment.destinationPort)) {
            add(new TcpConnection(this, end, segment.destinationPort, segment.sourcePort, TcpState.SYN_RECEIVED))
                    .openPassively(segment);
        } else {
            refuse(segment);
        }
    }

    final void lose(Segment segment, DropCause cause) {
        tcp.dropped++;
        Piece piece = segment.piece;
        if (piece != null) {
            piece.lastDrop = cause;
            piece.oldestInFlight = piece.oldestInFlight == segment ? null : piece.oldestInFlight;
        }
        if (segment.tracker != null) {
            segment.tracker.dropped(cause);
        }
        dropped(segment, cause);
    }

    /** Answers a segment that belongs to no connection (RFC 9293, 3.10.7.1). */
    final void refuse(Segment segment) {
        if (!segment.has(Segment.RST)) {
            send(resetFor(segment));
        }
    }

    private boolean passesFirewall(Segment segment) {
        return flows == null
                || flows.pass(
                        segment.direction(), segment.sourcePort, segment.destinationPort, segment.flags == Segment.SYN);
    }

    /** The firewall stands at the utility's end of the path, so only its reset for a device crosses the radio. */
    private void turnAway(Segment segment) {
        lose(segment, DropCause.IDLE_TIMEOUT);
        if (tcp.carrier.tcpIdleAction() == CarrierSettings.Action.RESET && !segment.has(Segment.RST)) {
            Segment reset = resetFor(segment);
            tcp.segments++;
            tcp.resets++;
            if (reset.direction() == Direction.DOWNLINK) {
                path.send(reset);
            } else {
                receive(reset);
            }
        }
    }

    private Segment resetFor(Segment segment) {
        int localPort = segment.destinationPort;
        int remotePort = segment.sourcePort;
        Segment reset = new Segment(this, segment.direction().reverse(), localPort, remotePort, null);
        reset.echoed = segment.sentAt();
        if (segment.has(Segment.ACK)) {
            reset.flags = Segment.RST;
            reset.seq = segment.ack;
        } else {
            reset.flags = Segment.RST | Segment.ACK;
            reset.ack = segment.end();
        }
        return reset;
    }

    /** Tells of each flush that ends in a piece. */
    final void report(TcpConnection receiver, Segment carrier, Piece piece) {
        for (Flush flush = piece.flushes; flush != null; flush = flush.next) {
            delivered(receiver, flush, carrier);
        }
    }

    final void remove(TcpConnection connection) {
        if (connections == connection) {
            connections = connection.nextOnPath;
        }
        for (TcpConnection each = connections; each != null; each = each.nextOnPath) {
            if (each.nextOnPath == connection) {
                each.nextOnPath = connection.nextOnPath;
            }
        }
        connection.nextOnPath = null;
    }

    private TcpConnection add(TcpConnection connection) {
        connection.nextOnPath = connections;
        connections = connection;
        return connection;
    }

    private boolean isInUse(int clientPort, int serverPort) {
        for (TcpConnection each = connections; each != null; each = each.nextOnPath) {
            if (each.uses(clientPort, serverPort) || each.uses(serverPort, clientPort)) {
                return true;
            }
        }
        return false;
    }
}
