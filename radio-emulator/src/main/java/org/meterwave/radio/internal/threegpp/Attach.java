package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.function.ObjIntConsumer;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;

/** A device's registration with the core network, from the search for a cell to the last message (TS 24.301). */
public final class Attach {
    /** The size of the first message, which the radio sends with the set-up of its connection. */
    public static final int REQUEST_BYTES = 70;

    /**
     * Typical sizes of the messages that follow it (clause 5.5.1), from the network and the device in turn:
     * authentication, security mode, accept and complete.
     */
    private static final int[] ANSWER_BYTES = {36, 17, 19, 13, 100, 13};

    /** T3411, between attempts. */
    private static final long RETRY = 10 * VirtualClock.SECOND;

    /** T3402, which follows every fifth attempt in its place. */
    private static final long PAUSE = 12 * 60 * VirtualClock.SECOND;

    private static final int ATTEMPTS_BEFORE_PAUSE = 5;

    private final Duration cellSearch;
    private final Duration coreDelay;
    private final ObjIntConsumer<Direction> send;
    private final Timer core;
    private int answers;
    private int failures;

    /**
     * An attach that has not begun.
     *
     * @param cellSearch the longest that finding the cell takes
     * @param send carries so many bytes of signalling, and then calls {@link Rrc#signalled}
     */
    public Attach(VirtualClock clock, Duration cellSearch, Duration coreDelay, ObjIntConsumer<Direction> send) {
        this.cellSearch = cellSearch;
        this.coreDelay = coreDelay;
        this.send = send;
        core = clock.timer(() -> answer(Direction.DOWNLINK));
    }

    /** How long the device takes to find the cell. */
    long search(RandomStream random) {
        return random.nextLong(cellSearch.toNanos() + 1);
    }

    /** An attempt has failed. Returns how long it is until the next one searches. */
    long retry() {
        answers = 0;
        return ++failures % ATTEMPTS_BEFORE_PAUSE == 0 ? PAUSE : RETRY;
    }

    /** A message has arrived. Returns whether it was the last. */
    boolean advance(Direction arrived) {
        if (answers == ANSWER_BYTES.length) {
            return true;
        }
        if (arrived == Direction.UPLINK) {
            core.setAfter(2 * coreDelay.toNanos());
        } else {
            answer(Direction.UPLINK);
        }
        return false;
    }

    void stop() {
        core.cancel();
    }

    private void answer(Direction direction) {
        send.accept(direction, ANSWER_BYTES[answers++]);
    }
}
