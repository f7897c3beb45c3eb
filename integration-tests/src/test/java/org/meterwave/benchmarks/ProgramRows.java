package org.meterwave.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.meterwave.tests.Cli;
import org.meterwave.tests.run.Csv;

/** The example head-ends in an hour's blackout of 1,000 meters: under {@code test}, and under libfaketime. */
record ProgramRows(int repeats) {
    private static final double HOUR_SECONDS = 3600;

    /** What {@code test} should reach with the slower head-end. libfaketime's speed is chosen, not measured. */
    private static final int FAKE_SPEED = 100;

    private static final Path RESULTS = Fork.SCRATCH.resolve("results");
    private static final String METERS = RESULTS.resolve("meters.csv").toString();
    private static final String EVENTS = Fork.SCRATCH.resolve("events.csv").toString();
    private static final List<String> SCENARIO =
            List.of("examples/head-end/outage.yaml", "--set", "meters.count=1000", "--out", RESULTS.toString());

    void headEnds() {
        List<String> python = List.of("python3", "-B", "examples/head-end/head_end.py", METERS, EVENTS);
        virtual("Python", python);
        virtual("Java, 2,000 threads", java());
        virtual("Java, with fewer timers of its own", java("-XX:-UsePerfData", "-XX:+UseSerialGC"));
        faked("Python", python);
        faked("Java, 2,000 threads", java());
    }

    private static List<String> java(String... options) {
        try {
            Path icd = Files.createDirectories(Fork.SCRATCH).resolve("meter.icd");
            Files.writeString(icd, Cli.run("icd").out());
            List<String> command = new ArrayList<>(List.of("java", "-cp", System.getProperty("java.class.path")));
            command.addAll(List.of(options));
            command.addAll(List.of("examples/head-end/HeadEnd.java", METERS, icd.toString(), EVENTS));
            return command;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** From the command's start to its exit, with the audit. */
    private void virtual(String name, List<String> headEnd) {
        List<String> command = meterwave("test", "--stored", EVENTS, "--");
        command.addAll(headEnd);
        new Sample(Stream.generate(() -> speedOf(command)).limit(repeats).toList()).print(name + ", test", "times");
        System.out.println(
                "    limited by " + Cli.json(RESULTS.resolve("timing.json")).get("limited_by"));
        printFaithfulness();
    }

    private static double speedOf(List<String> command) {
        long start = System.nanoTime();
        Fork.output(new ProcessBuilder(command), 1);
        return HOUR_SECONDS / ((double) (System.nanoTime() - start) / 1e9);
    }

    private static void faked(String name, List<String> headEnd) {
        List<String> command = new ArrayList<>(List.of("faketime", "-m", "-f", "+0 x" + FAKE_SPEED));
        command.addAll(headEnd);
        List<Process> started = new ArrayList<>();
        try {
            Process serve = new ProcessBuilder(meterwave("serve", "--speed", String.valueOf(FAKE_SPEED)))
                    .redirectErrorStream(true)
                    .start();
            started.add(serve);
            BufferedReader said = serve.inputReader();
            if (said.lines().noneMatch(line -> line.startsWith("ready"))) {
                throw new IllegalStateException("serve did not start");
            }
            started.add(new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(RESULTS.resolve("program.log").toFile())
                    .start());
            said.transferTo(Writer.nullWriter());
        } catch (IOException e) {
            throw new UncheckedIOException("the baseline needs faketime: " + e.getMessage(), e);
        } finally {
            started.stream().flatMap(Process::descendants).forEach(ProcessHandle::destroyForcibly);
            started.forEach(Process::destroyForcibly);
        }
        new Sample(List.of((double) FAKE_SPEED)).print(name + ", libfaketime and serve", "times");
        printFaithfulness();
    }

    /** Holds each meter's first poll, as the head-end timed it, against messages.csv. */
    private static void printFaithfulness() {
        try {
            Map<String, Double> booked = new HashMap<>();
            Csv.rows(RESULTS.resolve("messages.csv")).stream()
                    .filter(row ->
                            row.get("flow").equals("poll") && row.get("outcome").equals("delivered"))
                    .forEach(row -> booked.putIfAbsent(row.get("meter_id"), Double.valueOf(row.get("latency_ms"))));
            DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
            for (String line : Files.readAllLines(RESULTS.resolve("program.log"))) {
                String[] words = line.split(" ", -1);
                if (line.contains(" polled in ") && booked.containsKey(words[0])) {
                    errors.accept(Math.abs(Double.parseDouble(words[3]) - booked.remove(words[0])));
                }
            }
            System.out.printf(
                    "    %d meters polled; the head-end's timing is off by %.3f ms on average, and %.3f ms at most%n",
                    errors.getCount(), errors.getAverage(), Math.max(0, errors.getMax()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> meterwave(String command, String... options) {
        List<String> words = new ArrayList<>(List.of("./meterwave", command));
        words.addAll(SCENARIO);
        words.addAll(List.of(options));
        return words;
    }
}
