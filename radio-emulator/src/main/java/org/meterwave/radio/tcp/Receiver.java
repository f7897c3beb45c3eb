package org.meterwave.radio.tcp;

import java.util.ArrayDeque;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The receiving half of a connection: it puts segments in order and holds their data until the program reads. */
final class Receiver {
    /** RCV.NXT. */
    long next;

    /** Whether the FIN has been reached. */
    boolean finished;

    /** TS.Recent. */
    long timestamp;

    private final int capacity;
    private long lastAckSent;
    private long advertisedEnd;
    private int unreadBytes;

    // A program nearly always reads at once and in order, so the collections exist only while they are needed.
    private byte @Nullable [] oldestUnread;
    private @Nullable ArrayDeque<byte[]> laterUnread;
    private @Nullable TreeMap<Long, Segment> early;

    Receiver(int capacity) {
        this.capacity = capacity;
    }

    /** The window to put in a segment that is leaving now. */
    int advertise() {
        advertisedEnd = windowEnd();
        lastAckSent = next;
        return capacity - unreadBytes;
    }

    /**
     * Keeps the timestamp of the first segment that the next acknowledgement covers (RFC 7323, 4.3). As in Linux, a
     * repeat of the last segment counts, so that the time for which acknowledgements were lost is no round trip.
     */
    void noteTimestamp(Segment segment) {
        if (segment.seq <= lastAckSent && segment.end() >= lastAckSent) {
            timestamp = Math.max(timestamp, segment.sentAt());
        }
    }

    /** The test of RFC 9293, 3.10.7.4. */
    boolean accepts(Segment segment) {
        return segment.seq >= next
                && segment.seq + segment.dataBytes() <= windowEnd() + (segment.piece == null ? 1 : 0);
    }

    /** Whether reading has opened a window that the peer believes to be small (RFC 9293, 3.8.6.2.2). */
    boolean owesWindowUpdate(int mss) {
        return !finished && advertisedEnd - next < capacity / 2 && windowEnd() - advertisedEnd >= mss;
    }

    boolean hasGap() {
        return early != null;
    }

    void holdEarly(Segment segment) {
        if (early == null) {
            early = new TreeMap<>();
        }
        early.putIfAbsent(segment.seq, segment);
    }

    /** Takes the piece that is next in order. Returns the held segment that follows it, if there is one. */
    @Nullable
    Segment take(Piece piece) {
        next = piece.end();
        finished = piece.flags == Segment.FIN;
        if (piece.data.length > 0) {
            store(piece.data);
        }
        if (early == null) {
            return null;
        }
        Segment following = early.remove(next);
        early = early.isEmpty() ? null : early;
        return following;
    }

    boolean hasUnread() {
        return oldestUnread != null;
    }

    byte @Nullable [] read() {
        byte[] data = oldestUnread;
        oldestUnread = laterUnread == null ? null : laterUnread.poll();
        laterUnread = oldestUnread == null ? null : laterUnread;
        unreadBytes -= data == null ? 0 : data.length;
        return data;
    }

    private void store(byte[] data) {
        unreadBytes += data.length;
        if (oldestUnread == null) {
            oldestUnread = data;
            return;
        }
        if (laterUnread == null) {
            laterUnread = new ArrayDeque<>();
        }
        laterUnread.add(data);
    }

    private long windowEnd() {
        return next + capacity - unreadBytes;
    }
}
