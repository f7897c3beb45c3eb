package org.meterwave.radio.tcp;

import static org.meterwave.radio.clock.VirtualClock.NEVER;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sending half of a connection: its queue, its windows, and the timer that retransmits and probes. */
final class Sender {
    /** Windows count bytes, so without this a flood of tiny writes would cost a segment each. */
    private static final int MAX_PIECES_IN_FLIGHT = 128;

    private static final long NOT_DOUBTED = -1;

    /** SND.UNA. */
    long unacknowledged;

    /** SND.NXT. */
    long next;

    /** When {@link #expire} is due. */
    long expiresAt = NEVER;

    private final TcpConnection connection;
    private final Tcp tcp;
    private final RetransmissionTimeout timeout;
    private final CongestionWindow congestion;
    private long windowEnd;
    private long lastSentAt;
    private int piecesInFlight;
    private int expiries;
    private int windowProbes;

    /** When the first of the present run of timeouts came, if it may yet prove spurious. */
    private long doubtedSince = NOT_DOUBTED;

    /** SND.NXT at the last timeout that was not undone. */
    private long repairEnd;

    private @Nullable Piece head;
    private @Nullable Piece tail;

    /** The next piece to go. A timeout takes it back to the head. */
    private @Nullable Piece cursor;

    Sender(TcpConnection connection, Tcp tcp, long initialSeq) {
        this.connection = connection;
        this.tcp = tcp;
        timeout = new RetransmissionTimeout(tcp.settings);
        congestion = new CongestionWindow(tcp.mss, tcp.settings.initialWindow());
        unacknowledged = initialSeq;
        next = initialSeq;
    }

    boolean isEmpty() {
        return head == null;
    }

    int room() {
        int free = tcp.settings.sendBufferBytes() - (int) (end() - unacknowledged);
        return Math.max(0, free - free % tcp.mss);
    }

    void sendSyn() {
        append(Segment.SYN, Piece.NO_DATA).mark(new Flush(tcp.clock.now(), 0));
        pump();
    }

    void sendFin() {
        append(Segment.FIN, Piece.NO_DATA);
        pump();
    }

    void sendData(byte[] data, @Nullable Flush ending) {
        int taken = topUpTail(data);
        while (taken < data.length) {
            int size = Math.min(tcp.mss, data.length - taken);
            append(0, size == data.length ? data : Arrays.copyOfRange(data, taken, taken + size));
            taken += size;
        }
        if (ending != null && tail != null) {
            tail.mark(ending);
        }
        pump();
    }

    /** Takes a segment's acknowledgement and window, without sending new data. Returns whether it freed any. */
    boolean acknowledge(Segment segment, boolean patient) {
        long edge = segment.ack + segment.window;
        boolean advances = segment.ack > unacknowledged;
        if (advances) {
            int newBytes = (int) (segment.ack - unacknowledged);
            boolean wasSyn = head != null && head.flags == Segment.SYN;
            boolean spurious = segment.echoed < doubtedSince; // RFC 3522, 3.2
            doubtedSince = NOT_DOUBTED;
            release(segment, spurious);
            if (spurious) {
                undoTimeout();
            }
            if (!wasSyn && congestion.acknowledged(segment.ack, newBytes)) {
                resendHead();
            }
        } else if (piecesInFlight == 0) {
            expiries = patient ? 0 : expiries;
        } else if (segment.ack == unacknowledged
                && segment.piece == null
                && edge == windowEnd
                && congestion.duplicate(segment.ack, next)) {
            resendHead();
        }
        windowEnd = Math.max(windowEnd, edge);
        return advances;
    }

    /** Sends all that the windows allow. */
    void pump() {
        if (cursor == null) {
            return;
        }
        long now = tcp.clock.now();
        if (piecesInFlight == 0 && now - lastSentAt > timeout.nanos()) {
            congestion.limitTo(tcp.settings.initialWindow()); // RFC 5681, 4.1
        }
        while (cursor != null && fits(cursor)) {
            Piece piece = cursor;
            cursor = piece.next;
            transmit(piece);
        }
        if (expiresAt == NEVER) {
            expiresAt = now + timeout.nanos();
        }
    }

    void resendHead() {
        if (head != null && head.transmissions > 0) {
            transmit(head);
        }
    }

    /** Retransmits, or probes a closed window. Returns false when it is time to give up. */
    boolean expire(int retries) {
        if (expiries++ >= retries) {
            return false;
        }
        long wait;
        if (piecesInFlight == 0) {
            connection.sendProbe();
            windowProbes = Math.min(windowProbes + 1, 16);
            wait = Math.min(
                    timeout.nanos() << windowProbes, tcp.settings.maxRto().toNanos());
        } else {
            tcp.timeouts++;
            if (tcp.settings.timestamps() && unacknowledged >= repairEnd && congestion.remember()) {
                doubtedSince = tcp.clock.now();
            }
            repairEnd = next;
            if (head != null && head.flags != Segment.SYN) {
                congestion.timedOut(unacknowledged, next);
            }
            timeout.backOff();
            cursor = head;
            pump();
            wait = timeout.nanos();
        }
        expiresAt = tcp.clock.now() + wait;
        return true;
    }

    @Nullable
    Piece oldestUndelivered() {
        Piece piece = head;
        while (piece != null && piece.arrived) {
            piece = piece.next;
        }
        return piece;
    }

    private long end() {
        return tail == null ? next : tail.end();
    }

    private boolean fits(Piece piece) {
        return piece.data.length == 0
                || (piece.end() <= Math.min(windowEnd, unacknowledged + congestion.bytes())
                        && (piece.transmissions > 0 || piecesInFlight < MAX_PIECES_IN_FLIGHT));
    }

    private void transmit(Piece piece) {
        lastSentAt = tcp.clock.now();
        if (piece.transmissions++ > 0) {
            tcp.retransmissions++;
        } else {
            piece.firstSentAt = lastSentAt;
            next = piece.end();
            if (piecesInFlight++ == 0) {
                expiresAt = lastSentAt + timeout.nanos();
                windowProbes = 0;
            }
        }
        connection.send(piece);
    }

    /** The first copy did arrive, so sending goes on with new data (RFC 4015), and with the old window, as in Linux. */
    private void undoTimeout() {
        tcp.spuriousTimeouts++;
        congestion.undo();
        repairEnd = unacknowledged;
        while (cursor != null && cursor.transmissions > 0) {
            cursor = cursor.next;
        }
    }

    private void release(Segment segment, boolean spurious) {
        long ack = segment.ack;
        long sentAt = NEVER;
        boolean ambiguous = false;
        while (head != null && head.end() <= ack) {
            Piece piece = head;
            sentAt = Math.min(sentAt, piece.firstSentAt);
            ambiguous |= piece.transmissions > 1;
            if (piece.flags == Segment.SYN && expiries > 0 && !spurious) {
                timeout.restartAfterLostSyn();
                congestion.limitTo(1); // RFC 5681, 3.1
            }
            head = piece.next;
            cursor = cursor == piece ? head : cursor;
            piece.next = null;
            piecesInFlight--;
        }
        tail = head == null ? null : tail;
        long now = tcp.clock.now();
        if (!ambiguous) { // Karn's rule
            timeout.measure(now - sentAt, unacknowledged, next);
        } else if (tcp.settings.timestamps()) { // RFC 7323, 4.1
            timeout.measure(now - segment.echoed, unacknowledged, next);
        }
        unacknowledged = ack;
        expiries = 0;
        expiresAt = piecesInFlight == 0 ? NEVER : now + timeout.nanos();
    }

    /** Lets data share the last segment, if that is still waiting for a window. Returns how many bytes fitted. */
    private int topUpTail(byte[] data) {
        if (tail == null || tail.transmissions > 0 || tail.data.length == tcp.mss) {
            return 0;
        }
        int held = tail.data.length;
        int taken = Math.min(data.length, tcp.mss - held);
        tail.data = Arrays.copyOf(tail.data, held + taken);
        System.arraycopy(data, 0, tail.data, held, taken);
        return taken;
    }

    private Piece append(int flags, byte[] data) {
        Piece piece = new Piece(end(), flags, data, tcp.clock.now());
        if (tail == null) {
            head = piece;
        } else {
            tail.next = piece;
        }
        tail = piece;
        cursor = cursor == null ? piece : cursor;
        return piece;
    }
}
