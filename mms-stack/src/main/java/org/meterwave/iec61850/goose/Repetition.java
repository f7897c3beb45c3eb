package org.meterwave.iec61850.goose;

import java.time.Duration;

/**
 * When a state is sent again. The first repetition follows after {@code minTime}, and each wait is twice the last, up
 * to {@code maxTime}.
 *
 * @param copies how often a state is sent in all; {@link #FOREVER} for the standard's heartbeat
 */
public record Repetition(Duration minTime, Duration maxTime, int copies) {
    /** Repeats a state until the next. */
    public static final int FOREVER = 0;

    /** Twice this still fits the time allowed to live. */
    private static final long MAX_MILLIS = Integer.MAX_VALUE;

    public Repetition {
        if (minTime.toMillis() < 1 || minTime.compareTo(maxTime) > 0 || maxTime.toMillis() > MAX_MILLIS) {
            throw new IllegalArgumentException(
                    "the shortest and the longest wait must lie in that order from 1 ms to 24 days, not "
                            + minTime.toMillis() + " ms and " + maxTime.toMillis() + " ms");
        }
        if (copies < 0) {
            throw new IllegalArgumentException("a state cannot be sent " + copies + " times");
        }
    }

    /** The wait after the message with this sequence number. */
    long millisAfter(long sequenceNumber) {
        return Math.min(minTime.toMillis() << Math.min(sequenceNumber, Integer.SIZE - 1), maxTime.toMillis());
    }

    boolean continuesAfter(long sequenceNumber) {
        return copies == FOREVER || sequenceNumber + 1 < copies;
    }
}
