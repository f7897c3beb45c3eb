package org.meterwave.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A process that works only in the turns that it is given, so that several can share the machine's good and bad spells.
 */
final class Contestant implements AutoCloseable {
    private static final String READY = "ready";

    private final Process process;
    private final BufferedReader lines;
    private final Map<String, Double> figures = new HashMap<>();

    /** Starts it, and waits until it is ready. */
    Contestant(List<String> command) {
        try {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            lines = process.inputReader(StandardCharsets.UTF_8);
            readUntilReady();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In the child: waits for the next turn, and says whether there is one. */
    static boolean awaitTurn() throws IOException {
        System.out.println(READY);
        return System.in.read() >= 0;
    }

    /** Gives it a turn, and returns the latest of each figure that it has reported. */
    Map<String, Double> takeTurn() {
        try {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
            readUntilReady();
            return Map.copyOf(figures);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private void readUntilReady() throws IOException {
        for (String line = lines.readLine(); !READY.equals(line); line = lines.readLine()) {
            if (line == null) {
                throw new IOException("a contestant has ended early");
            }
            Fork.note(line, figures);
        }
    }
}
