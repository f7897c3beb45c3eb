package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** Cases under way. Each result is handed over as soon as it is there, so that an interruption loses none. */
final class Batch {
    private static final long PATIENCE_MS = 50;

    private final List<Running> running = new ArrayList<>();

    private record Running(Future<String> result, Consumer<String> receiver) {}

    void add(Future<String> result, Consumer<String> receiver) {
        running.add(new Running(result, receiver));
    }

    /** Waits for all. If {@code meanwhile}, which is called many times a second, throws, the rest are cancelled. */
    void await(Runnable meanwhile) {
        try {
            while (!running.isEmpty()) {
                // Wait a moment for the oldest, then take whatever else is done.
                Running oldest = running.get(0);
                running.removeIf(each -> (each.equals(oldest) || each.result().isDone()) && handOver(each));
                meanwhile.run();
            }
        } finally {
            running.forEach(each -> each.result().cancel(false));
        }
    }

    private static boolean handOver(Running each) {
        try {
            each.receiver().accept(each.result().get(PATIENCE_MS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            each.receiver().accept(CaseResult.jsonOf(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        return true;
    }
}
