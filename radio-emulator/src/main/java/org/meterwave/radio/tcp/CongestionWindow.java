package org.meterwave.radio.tcp;

/** Slow start and congestion avoidance (RFC 5681), with NewReno's fast recovery (RFC 6582). */
final class CongestionWindow {
    private static final int DUPLICATES_FOR_LOSS = 3;

    /** Far above any receive window; it only keeps the arithmetic in range. */
    private static final int LARGEST = 1 << 24;

    private final int mss;
    private int bytes;
    private int threshold = LARGEST;
    private int duplicates;
    private boolean recovering;
    private long recover = -1;

    /** The window and the threshold before the last timeout that can be undone. */
    private int priorBytes;

    private int priorThreshold;

    CongestionWindow(int mss, int initialSegments) {
        this.mss = mss;
        bytes = mss * initialSegments;
    }

    int bytes() {
        return bytes;
    }

    void limitTo(int segments) {
        bytes = Math.min(bytes, segments * mss);
    }

    /** Takes an acknowledgement of new data. Returns whether it shows that the next segment is lost too. */
    boolean acknowledged(long ack, int newBytes) {
        duplicates = 0;
        if (!recovering) {
            int growth = bytes < threshold ? Math.min(newBytes, mss) : Math.max(1, mss * mss / bytes);
            bytes = Math.min(LARGEST, bytes + growth);
        } else if (ack >= recover) {
            recovering = false;
            bytes = threshold;
        } else {
            bytes = Math.max(mss, bytes - newBytes + (newBytes >= mss ? mss : 0));
        }
        return recovering;
    }

    /** Takes a duplicate acknowledgement. Returns whether it calls for a fast retransmission. */
    boolean duplicate(long ack, long highestSent) {
        if (recovering) {
            bytes = Math.min(LARGEST, bytes + mss);
            return false;
        }
        if (++duplicates != DUPLICATES_FOR_LOSS || ack <= recover) {
            return false;
        }
        halve(ack, highestSent);
        bytes = threshold + DUPLICATES_FOR_LOSS * mss;
        recovering = true;
        return true;
    }

    /** Keeps the state for {@link #undo}. Returns false in fast recovery, where a loss is already known. */
    boolean remember() {
        priorBytes = bytes;
        priorThreshold = threshold;
        return !recovering;
    }

    /** Takes back a spurious timeout. Duplicates that it has caused still start no fast retransmission. */
    void undo() {
        bytes = Math.max(bytes, priorBytes);
        threshold = Math.max(threshold, priorThreshold);
    }

    void timedOut(long unacknowledged, long highestSent) {
        halve(unacknowledged, highestSent);
        bytes = mss;
        duplicates = 0;
        recovering = false;
    }

    private void halve(long unacknowledged, long highestSent) {
        threshold = Math.max((int) (highestSent - unacknowledged) / 2, 2 * mss);
        recover = highestSent;
    }
}
