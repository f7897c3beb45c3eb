package org.meterwave.testbed;

import io.netty.util.concurrent.FastThreadLocalThread;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.meterwave.mms.association.Platform;
import org.meterwave.testbed.internal.driver.Exposure;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.output.Findings;

/** Time follows the wall clock, on a thread of the testbed's own. */
final class RealTimeDrive implements Drive {
    private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(5);

    private final CompletableFuture<Findings> outcome;
    private final LiveRun live;
    private final boolean failIfLate;

    RealTimeDrive(Supplier<Run> starter, double speed, boolean failIfLate) {
        this.failIfLate = failIfLate;
        CompletableFuture<LiveRun> ready = new CompletableFuture<>();
        Supplier<Findings> serving = () -> {
            try (Run run = starter.get();
                    LiveRun paced = new LiveRun(run, Exposure.FREE_PORTS, speed)) {
                run.publish(paced.addresses());
                ready.complete(paced);
                return paced.play(failIfLate);
            }
        };
        outcome = CompletableFuture.supplyAsync(serving, task -> {
            Thread thread = new FastThreadLocalThread(task, "meterwave-testbed");
            thread.setDaemon(true);
            thread.start();
        });
        await(CompletableFuture.anyOf(ready, outcome));
        live = ready.join();
    }

    @Override
    public Run run() {
        return live.run();
    }

    @Override
    public List<InetSocketAddress> addresses() {
        return List.copyOf(live.addresses());
    }

    @Override
    public Platform platform() {
        throw new IllegalStateException(
                "in real time, connect with real sockets; or build the testbed with virtualTime()");
    }

    @Override
    public <T> T call(Supplier<T> task) {
        if (outcome.isCompletedExceptionally()) {
            await(outcome);
        }
        return await(live.ask(task));
    }

    @Override
    public void step(long limit) {
        LockSupport.parkNanos(STEP_NANOS);
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted while waiting");
        }
    }

    @Override
    public boolean isTooLate() {
        return failIfLate && call(() -> Boolean.FALSE.equals(live.punctuality().get("trustworthy")));
    }

    @Override
    public Findings finish() {
        live.stop();
        return await(outcome);
    }

    private static <T> T await(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
