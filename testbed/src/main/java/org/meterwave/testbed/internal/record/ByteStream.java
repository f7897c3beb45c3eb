package org.meterwave.testbed.internal.record;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.tcp.Segment;

/** One direction of a connection. It counts bytes as they are written, arrive and are read, and moves legs along. */
final class ByteStream {
    private final Direction way;
    private long written;
    private long flushed;
    private int lastFlushBytes;
    private long read;

    // One queue in the order of the stream, with a cursor for each stage.
    private @Nullable Leg unread;
    private @Nullable Leg unarrived;
    private @Nullable Leg unflushed;
    private @Nullable Leg last;

    /** What waits for bytes to be read, whether or not their message is still open. */
    private List<Mark> marks = List.of();

    private record Mark(long end, Runnable action) {}

    ByteStream(Direction way) {
        this.way = way;
    }

    void written(int bytes) {
        written += bytes;
    }

    /** Adds a leg for a range that ends at or after those of all the others. It leaves with the next flush. */
    Leg add(Message message, long end, int sizeBytes) {
        Leg leg = new Leg(message, way, end, sizeBytes);
        if (last != null) {
            last.next = leg;
        }
        last = leg;
        unread = unread == null ? leg : unread;
        unarrived = unarrived == null ? leg : unarrived;
        unflushed = unflushed == null ? leg : unflushed;
        return leg;
    }

    /** Runs an action once the stream has been read up to an offset, which may be {@link Leg#WRAPPED}. */
    void onRead(long end, Runnable action) {
        marks = new ArrayList<>(marks);
        marks.add(new Mark(end, action));
    }

    /** Notes a flush, and returns whether it holds any bytes. */
    boolean flush() {
        if (written == flushed) {
            return false;
        }
        lastFlushBytes = (int) (written - flushed);
        flushed = written;
        if (!marks.isEmpty()) {
            marks.replaceAll(mark -> mark.end == Leg.WRAPPED ? new Mark(flushed, mark.action) : mark);
        }
        depart();
        return true;
    }

    /** Makes the latest flush, which is of this instant, a leg of a message. Before any flush, that is the SYN. */
    Leg claimFlush(Message message) {
        Leg leg = add(message, flushed, lastFlushBytes);
        depart();
        return leg;
    }

    void arrived(long end, Segment carrier) {
        for (Leg leg = unarrived; leg != null && leg != unflushed && leg.end <= end; leg = unarrived) {
            unarrived = leg.next;
            leg.message.arrived(leg, carrier.accountSince(leg.writtenAt));
        }
    }

    void read(int bytes) {
        read += bytes;
        while (!marks.isEmpty() && marks.get(0).end != Leg.WRAPPED && marks.get(0).end <= read) {
            marks.remove(0).action.run();
        }
        for (Leg leg = unread; leg != null && leg.arrived && leg.end <= read; leg = unread) {
            unread = leg.next;
            last = unread == null ? null : last;
            leg.next = null;
            leg.message.read(leg);
        }
    }

    /** Visits the legs that have left and not arrived. */
    void forEachUnderWay(Consumer<Leg> action) {
        for (Leg leg = unarrived; leg != null && leg != unflushed; leg = leg.next) {
            action.accept(leg);
        }
    }

    private void depart() {
        for (Leg leg = unflushed; leg != null; leg = leg.next) {
            if (leg.end == Leg.WRAPPED) {
                leg.end = flushed;
                leg.sizeBytes = lastFlushBytes;
            }
            leg.message.departed(leg);
        }
        unflushed = null;
    }
}
