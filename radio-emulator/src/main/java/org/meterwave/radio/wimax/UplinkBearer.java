package org.meterwave.radio.wimax;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.clock.VirtualClock;

/**
 * A station's queue, and what the base station knows of it.
 *
 * <pre>
 * QUIET -- a packet --> CONTENDING -- won, bandwidth request --> GRANT_DUE -- nothing left --> QUIET
 *   +-- a poll finds packets, or an unsolicited grant ----------->  ^  |
 *                                                                   +--+ piggybacked request
 * </pre>
 */
final class UplinkBearer extends Bearer implements WimaxAccess.Contender {
    private enum State {
        QUIET,
        CONTENDING,
        GRANT_DUE
    }

    private final CodePool pool;
    private final boolean reserved;
    private State state = State.QUIET;
    private @Nullable WimaxAccess contention;
    private int requestedBytes;
    private boolean unasked;
    private boolean pollDue;

    UplinkBearer(WimaxLink link, Scheduler.Rank rank, Priority priority) {
        super(link, Direction.UPLINK, rank);
        pool = link.cell.accessChannel.pool(priority);
        reserved = rank == Scheduler.Rank.RESERVED;
    }

    @Override
    void seekRoom() {
        if (state == State.QUIET && !queue.isEmpty() && !(reserved && link.hasReservation())) {
            queue.chargeAll(DelayPart.QUEUEING, link.cell.clock().now());
            state = State.CONTENDING;
            contention =
                    new WimaxAccess(link, pool, pool.rules.impliedSizeBytes().isEmpty(), this);
        }
    }

    /** The unsolicited grant service's turn. */
    void grantUnasked(int packetBytes) {
        unasked = true;
        request(pduBytes(link.cell.radio, packetBytes));
    }

    /** The polling service's turn: a slot for a bandwidth request. */
    void poll() {
        if (!pollDue) {
            pollDue = true;
            link.cell.submit(Scheduler.Rank.SIGNALLING, direction, this::placePoll);
        }
    }

    @Override
    public void won(Frame frame) {
        queue.chargeAll(DelayPart.RANDOM_ACCESS, frame.start());
        contention = null;
        Optional<Integer> implied = pool.rules.impliedSizeBytes();
        if (implied.isPresent()) {
            request(pduBytes(link.cell.radio, implied.get()));
        } else {
            reportBacklog(frame);
        }
    }

    @Override
    public void lost() {
        queue.chargeAll(DelayPart.RANDOM_ACCESS, link.cell.clock().now());
        queue.take(queue.headBytes(), packet -> link.discard(packet, DropCause.RANDOM_ACCESS_FAILED));
        contention = null;
        state = State.QUIET;
        seekRoom();
    }

    @Override
    public boolean place(Frame frame) {
        if (isClosed()) {
            return true;
        }
        boolean listed = !unasked || link.persistentBytes() == 0;
        int room = frame.room(direction, listed);
        if (room < MIN_SLOTS) {
            return false;
        }
        LinkModel.Format format = link.format(frame, direction, requestedBytes, room);
        if (format.bytes() <= PDU_OVERHEAD_BYTES) {
            // The station's power is spent on its other bursts in this frame.
            frame.atEnd(this::submit);
            return true;
        }
        if (queue.isEmpty()) {
            link.allocate(frame, direction, format.slots(), listed);
            link.cell.counters.count(Event.UNUSED_GRANTS);
        } else {
            send(frame, format, requestedBytes, listed);
        }
        state = State.QUIET;
        requestedBytes = 0;
        unasked = false;
        reportBacklog(frame);
        return true;
    }

    @Override
    void close(DropCause cause) {
        stopContending();
        super.close(cause);
    }

    private boolean placePoll(Frame frame) {
        if (!isClosed()) {
            if (frame.room(direction, true) == 0) {
                return false;
            }
            frame.allocate(direction, 1, true);
            reportBacklog(frame);
        }
        pollDue = false;
        return true;
    }

    /** Tells the base station what waits now, in a request header or on the back of a burst. */
    private void reportBacklog(Frame frame) {
        int bytes = backlogBytes(VirtualClock.NEVER, largestGrantBytes());
        if (bytes > 0 && state != State.GRANT_DUE) {
            stopContending();
            state = State.GRANT_DUE;
            frame.atEnd(this::submit);
        }
        requestedBytes = Math.max(requestedBytes, bytes);
    }

    /** The base station knows, without being told, that so many bytes may wait. */
    private void request(int bytes) {
        requestedBytes = Math.max(requestedBytes, bytes);
        if (state != State.GRANT_DUE) {
            stopContending();
            state = State.GRANT_DUE;
            submit();
        }
    }

    private int largestGrantBytes() {
        return link.cell.layout.uplinkDataSlots() * Mcs.QAM64_3_4.slotBytes;
    }

    private void stopContending() {
        if (contention != null) {
            contention.abandon();
            contention = null;
        }
    }
}
