package org.meterwave.radio.tcp;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;

/** One transmission of a TCP segment. Sequence numbers have 64 bits here, so they never wrap. */
public final class Segment extends Packet {
    /** IPv4 and TCP, both without options. */
    static final int HEADER_BYTES = 40;

    static final int FIN = 0x01;
    static final int SYN = 0x02;
    static final int RST = 0x04;
    static final int PSH = 0x08;
    static final int ACK = 0x10;

    final int sourcePort;
    final int destinationPort;
    final @Nullable Piece piece;

    @Nullable
    Tracker tracker;

    int flags;
    long seq;
    long ack;
    int window;

    private final TcpPath path;

    Segment(TcpPath path, Direction direction, int sourcePort, int destinationPort, @Nullable Piece piece) {
        super(direction, HEADER_BYTES + (piece == null ? 0 : piece.data.length), path.tcp.clock.now());
        this.path = path;
        this.sourcePort = sourcePort;
        this.destinationPort = destinationPort;
        this.piece = piece;
    }

    @Override
    public void delivered() {
        path.arrive(this);
    }

    @Override
    public void dropped(DropCause cause) {
        path.lose(this, cause);
    }

    /** Where the time has gone for bytes that were written at a time, and that this segment has now completed. */
    public Delays accountSince(long writtenAt) {
        long now = path.tcp.clock.now();
        Delays delays = Objects.requireNonNull(piece).account(writtenAt, this, now);
        delays.add(DelayPart.TCP_RETRANSMISSION, now - chargedUntil()); // The wait behind a lost segment.
        return delays;
    }

    /** Writes the TCP header, with a checksum of zero, and the data. */
    public void encode(ByteBuffer out) {
        out.putShort((short) sourcePort).putShort((short) destinationPort);
        out.putInt((int) seq).putInt((int) ack);
        out.put((byte) (5 << 4)).put((byte) flags).putShort((short) window);
        out.putInt(0);
        out.put(piece == null ? Piece.NO_DATA : piece.data);
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    int dataBytes() {
        return sizeBytes() - HEADER_BYTES;
    }

    long end() {
        return piece == null ? seq : piece.end();
    }
}
