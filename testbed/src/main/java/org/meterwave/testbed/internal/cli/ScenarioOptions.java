package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that takes a scenario. */
final class ScenarioOptions {
    @Parameters(index = "0", paramLabel = "SCENARIO", description = "A scenario file, in YAML.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results go. Default: under results/, by the scenario file's name.")
    private Optional<Path> out = Optional.empty();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets a scenario key, as in radio.bandwidth=10MHz.")
    private List<String> assignments = new ArrayList<>();

    /** The scenario with the command line's changes. */
    ScenarioSource source() {
        return ScenarioSource.read(file).with(assignments).withNow(Instant.now());
    }

    /** The folder for results: the one given, or {@code results/NAME}. */
    Path folder(String name) {
        return out.orElseGet(() -> Path.of("results", name));
    }
}
