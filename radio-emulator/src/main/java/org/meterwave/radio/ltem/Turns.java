package org.meterwave.radio.ltem;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.threegpp.Subframes;

/**
 * Those who wait for a narrowband, served in the order of their coming. The next has its turn when the grant of the
 * one before goes on the air. So nobody is overtaken, and no queue books far ahead of the others.
 */
final class Turns {
    /** One who waits. */
    interface Turn {
        /** Books what it needs, and returns its first grant; null if it no longer wants one, or none is in time. */
        @Nullable
        Grant take();
    }

    private final VirtualClock clock;
    private final Timer timer;
    private final ArrayDeque<Turn> waiting = new ArrayDeque<>();
    private long nextFrom;

    Turns(VirtualClock clock) {
        this.clock = clock;
        timer = clock.timer(this::serve);
    }

    void join(Turn turn) {
        waiting.add(turn);
        timer.setNoLaterThan(Subframes.start(Math.max(nextFrom, Subframes.from(clock.now()))));
    }

    private void serve() {
        while (!waiting.isEmpty() && Subframes.start(nextFrom) <= clock.now()) {
            Grant grant = waiting.remove().take();
            if (grant != null) {
                nextFrom = grant.control().start();
            }
        }
        if (!waiting.isEmpty()) {
            timer.setAt(Subframes.start(nextFrom));
        }
    }
}
