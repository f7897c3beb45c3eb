package org.meterwave.testbed.internal.driver.program;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Holds the clock while a server outside the program, such as its database, owes it an answer. Not all that is written
 * is answered, so the wait has an end; a connection that twice goes without is not waited for again.
 */
final class OutsideCalls {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int STRIKES = 2;

    private final SharedPage page;
    private final Consumer<String> warnings;
    private final Map<Integer, Integer> unanswered = new HashMap<>();
    private int awaited = -1;
    private long awaitedSince;

    OutsideCalls(SharedPage page, Consumer<String> warnings) {
        this.page = page;
        this.warnings = warnings;
    }

    /** Whether a process that is still alive waits for an answer. */
    boolean areOpen(IntPredicate alive) {
        for (int call = 0; call < page.calls(); call++) {
            int caller = page.caller(call);
            if (caller == 0) {
                continue;
            }
            if (alive.test(caller) && unanswered.getOrDefault(call, 0) < STRIKES && isPatient(call)) {
                return true;
            }
            page.stopWaiting(call);
        }
        restart();
        return false;
    }

    /** Whether the last look found a call open. */
    boolean wereOpen() {
        return awaited >= 0;
    }

    /** Notes that the program has been at work, so that what it now waits for may be another answer. */
    void restart() {
        awaited = -1;
    }

    /** How often the clock went on without an answer. */
    int unanswered() {
        return unanswered.values().stream().mapToInt(Integer::intValue).sum();
    }

    private boolean isPatient(int call) {
        if (call != awaited) {
            awaited = call;
            awaitedSince = System.nanoTime();
        }
        if (System.nanoTime() - awaitedSince < PATIENCE.toNanos()) {
            return true;
        }
        if (unanswered.merge(call, 1, Integer::sum) == 1) {
            int port = page.calledPort(call);
            warnings.accept("the program's server " + (port == 0 ? "on a Unix socket" : "at port " + port)
                    + " has said nothing for " + PATIENCE.toSeconds() + " s, so the clock goes on; if an answer is due,"
                    + " the program will see it late");
        }
        return false;
    }
}
