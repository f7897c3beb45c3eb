package org.meterwave.tests;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.meterwave.testbed.internal.cli.Main;
import org.meterwave.testbed.internal.cli.StopSignal;

/** A {@code meterwave} command that runs on a thread of its own, until it ends or is stopped. */
public final class RunningCli {
    private final StopSignal signal = new StopSignal();
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> status;

    public RunningCli(Object... args) {
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        status = CompletableFuture.supplyAsync(
                () -> Main.execute(signal, new PrintWriter(out), new PrintWriter(err), words),
                task -> new Thread(task, words[0]).start());
    }

    /** What it has printed so far. */
    public String out() {
        return out.toString();
    }

    public String err() {
        return err.toString();
    }

    public boolean hasEnded() {
        return status.isDone();
    }

    /** Waits for its end. */
    public int status() {
        return status.join();
    }

    /** Does what SIGINT would, and waits for its end. */
    public int stop() {
        signal.raise();
        return status();
    }
}
