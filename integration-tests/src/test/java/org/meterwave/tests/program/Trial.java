package org.meterwave.tests.program;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** A {@code meterwave test} that has run, with its results in a folder. */
record Trial(Cli cli, Path results) {
    /** The probes and their scenario. */
    static final Path PROBES = Needs.ROOT.resolve("integration-tests/src/test/resources/org/meterwave/tests/program");

    static Trial of(Path scenario, Path results, List<?> options, List<?> command) {
        Needs.program("cc");
        List<Object> words = new ArrayList<>(List.of("test", scenario, "--out", results));
        words.addAll(options);
        words.add("--");
        words.addAll(command);
        return new Trial(Cli.run(words.toArray()), results);
    }

    /** With the scenario of the probes. */
    static Trial probe(Path results, List<?> options, Object... command) {
        return of(PROBES.resolve("probe.yaml"), results, options, List.of(command));
    }

    /** A JVM with the tests' class path. It has no performance counters, whose sampler wakes 20 times a second. */
    static List<Object> java(Object... more) {
        List<Object> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        command.addAll(List.of("-Xmx256m", "-XX:-UsePerfData", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(more));
        return command;
    }

    List<String> log() throws IOException {
        return Files.readAllLines(results.resolve("program.log"));
    }

    Map<String, Object> timing() {
        return Cli.json(results.resolve("timing.json"));
    }

    Map<String, Object> summary() {
        return Cli.json(results.resolve("summary.json"));
    }
}
