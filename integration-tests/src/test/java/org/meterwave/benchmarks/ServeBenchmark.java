package org.meterwave.benchmarks;

import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.meterwave.testbed.internal.driver.Exposure;
import org.meterwave.testbed.internal.driver.LiveRun;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.text.Tree;

/**
 * Serves many meters to a {@link PollingClient} in another process, and reports how late the emulator is, beside a bare
 * timer in its own. Arguments: meters, seconds measured, seconds of warm-up. Each meter takes two file descriptors.
 */
final class ServeBenchmark {
    private static final int METERS_PER_CELL = 250;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long TICK = TimeUnit.MILLISECONDS.toNanos(1);

    private final LiveRun live;
    private final PrintStream toClient;
    private final BufferedReader fromClient;

    private ServeBenchmark(LiveRun live, Process client) {
        this.live = live;
        toClient = new PrintStream(client.getOutputStream(), true, StandardCharsets.UTF_8);
        fromClient = client.inputReader(StandardCharsets.UTF_8);
    }

    public static void main(String[] args) throws IOException {
        int meters = Integer.parseInt(args[0]);
        int cells = (meters + METERS_PER_CELL - 1) / METERS_PER_CELL;
        Process client = new ProcessBuilder(Fork.command(PollingClient.OPTIONS, PollingClient.class))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        LiveRun live = serve(ScenarioSource.defaults()
                .with("duration=1d", "radio.bandwidth=10MHz", "radio.cell_radius=400m")
                .with("cells.0={copies: " + cells + ", meters: " + (meters + cells - 1) / cells + "}"));
        try {
            new ServeBenchmark(live, client).measure(meters, Integer.parseInt(args[1]), Integer.parseInt(args[2]));
        } finally {
            client.destroy();
            live.stop();
        }
    }

    private void measure(int meters, int seconds, int warmUpSeconds) throws IOException {
        live.addresses().subList(0, meters).forEach(address -> toClient.println(address.getPort()));
        countsSinceLast();
        tick(warmUpSeconds);
        countsSinceLast();
        live.act(() -> {
                    live.forgetLateness();
                    return true;
                })
                .join();
        Histogram bare = tick(seconds);
        Map<String, Object> late = Tree.leaves(live.ask(live::punctuality).join());
        String[] counts = countsSinceLast();
        Fork.report("polls", Double.parseDouble(counts[0]) / seconds);
        Fork.report("failed", Double.parseDouble(counts[1]));
        for (int percent : new int[] {50, 99, 100}) {
            String name = percent == 100 ? "max" : "p" + percent;
            Fork.report(name, ((Number) late.get("lateness_ms." + name)).doubleValue());
            Fork.report("bare-" + name, (double) bare.getValueAtPercentile(percent) / 1e6);
        }
    }

    private String[] countsSinceLast() throws IOException {
        toClient.println();
        String line = fromClient.readLine();
        if (line == null) {
            throw new IOException("the client has ended");
        }
        return line.split(" ", -1);
    }

    private static LiveRun serve(ScenarioSource scenario) {
        CompletableFuture<LiveRun> ready = new CompletableFuture<>();
        Runnable emulator = () -> {
            try (Run run = new Run(scenario, Run.Options.open(Optional.empty(), false));
                    LiveRun live = new LiveRun(run, Exposure.FREE_PORTS, 1)) {
                ready.complete(live);
                live.play(false);
            } catch (RuntimeException e) {
                ready.completeExceptionally(e);
                throw e;
            }
        };
        new FastThreadLocalThread(emulator, "emulator").start();
        return ready.join();
    }

    /** Wakes every millisecond and does nothing, which shows what the machine and the JVM alone allow. */
    private static Histogram tick(int seconds) {
        Histogram lateness = new Histogram(3);
        long start = System.nanoTime();
        for (long due = TICK; due <= seconds * SECOND; due += TICK) {
            while (System.nanoTime() - start < due) {
                LockSupport.parkNanos(due - (System.nanoTime() - start));
            }
            lateness.recordValue(System.nanoTime() - start - due);
        }
        return lateness;
    }
}
