package org.meterwave.radio.tcp;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.clock.VirtualClock;

/** One transmission of a TCP segment. Sequence numbers have 64 bits here, so they never wrap. */
public final class Segment extends Packet {
    /** IPv4 and TCP, both without options. */
    static final int HEADER_BYTES = 40;

    /** The timestamps option, and two bytes that align it (RFC 7323, appendix A). */
    static final int TIMESTAMP_BYTES = 12;

    static final int FIN = 0x01;
    static final int SYN = 0x02;
    static final int RST = 0x04;
    static final int PSH = 0x08;
    static final int ACK = 0x10;

    /** No-operation twice, then kind 8 and length 10. */
    private static final int TIMESTAMP_PREFIX = 0x0101_080A;

    final int sourcePort;
    final int destinationPort;
    final @Nullable Piece piece;

    @Nullable
    Tracker tracker;

    int flags;
    long seq;
    long ack;
    int window;

    /** TSecr: the {@link #sentAt} of the segment that this one answers. Its own serves as TSval. */
    long echoed;

    private final TcpPath path;

    Segment(TcpPath path, Direction direction, int sourcePort, int destinationPort, @Nullable Piece piece) {
        super(direction, path.tcp.headerBytes + (piece == null ? 0 : piece.data.length), path.tcp.clock.now());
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
        boolean stamped = path.tcp.settings.timestamps();
        out.put((byte) ((stamped ? 8 : 5) << 4)).put((byte) flags).putShort((short) window);
        out.putInt(0);
        if (stamped) {
            out.putInt(TIMESTAMP_PREFIX).putInt(ticks(sentAt())).putInt(has(ACK) ? ticks(echoed) : 0);
        }
        out.put(piece == null ? Piece.NO_DATA : piece.data);
    }

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    int dataBytes() {
        return sizeBytes() - path.tcp.headerBytes;
    }

    long end() {
        return piece == null ? seq : piece.end();
    }

    /** Milliseconds from one, because an echo of zero means none. */
    private static int ticks(long time) {
        return (int) (time / VirtualClock.MILLISECOND + 1);
    }
}
