package org.meterwave.radio.wimax;

import org.meterwave.radio.cell.Direction;

/** The base station's queue for a station. It needs no request, only its turn. */
final class DownlinkBearer extends Bearer {
    private boolean waiting;

    DownlinkBearer(WimaxLink link, Scheduler.Rank rank) {
        super(link, Direction.DOWNLINK, rank);
    }

    @Override
    void seekRoom() {
        if (!waiting && !queue.isEmpty() && !isClosed()) {
            waiting = true;
            submit();
        }
    }

    @Override
    public boolean place(Frame frame) {
        if (isClosed()) {
            return true;
        }
        // A burst is coded during the uplink subframe before it, so later packets wait for the next frame.
        long codedAt = frame.start() - FrameLayout.FRAME + link.cell.layout.uplinkStart();
        int bytes = backlogBytes(codedAt, link.cell.layout.downlinkSlots() * Mcs.QAM64_3_4.slotBytes);
        if (bytes > 0) {
            int persistent = link.persistentBytes();
            boolean listed = persistent == 0 || bytes > pduBytes(link.cell.radio, persistent);
            // Even a persistent burst leaves room for an entry, which its retransmission would need.
            int room = frame.room(direction, true);
            if (room < MIN_SLOTS) {
                return false;
            }
            send(frame, link.format(frame, direction, bytes, room), bytes, listed);
        }
        waiting = !queue.isEmpty();
        if (waiting) {
            frame.atEnd(this::submit);
        }
        return true;
    }
}
