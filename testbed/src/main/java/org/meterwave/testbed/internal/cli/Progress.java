package org.meterwave.testbed.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error, if that is a terminal and the work takes long enough for anyone to wonder. */
final class Progress implements AutoCloseable {
    private static final long PATIENCE_NANOS = 500_000_000;
    private static final int WIDTH = 78;

    private final String task;
    private final boolean terminal = onTerminal();
    private final long startedAt = System.nanoTime();
    private @Nullable ProgressBar bar;

    Progress(String task) {
        this.task = task;
    }

    synchronized void show(long done, long total) {
        if (bar == null && terminal && System.nanoTime() - startedAt > PATIENCE_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(task)
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
                    .setUpdateIntervalMillis(200)
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.maxHint(total).stepTo(done);
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }

    /** {@code System.console()} tells of standard input and output, so ask Linux about standard error first. */
    @SuppressWarnings("SystemConsoleNull") // Only a guess, on other systems.
    private static boolean onTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }
}
