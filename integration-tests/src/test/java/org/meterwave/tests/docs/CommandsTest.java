package org.meterwave.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.paper.Studies;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** Runs the command lines that the manual and {@code --help} show, made small. */
class CommandsTest {
    /** The help of each command, by the words that call it. */
    private static final Map<String, String> HELP = helpFrom("meterwave");

    @TempDir
    Path folder;

    static List<Example> examples() throws IOException {
        return Stream.concat(
                        Page.all().stream().flatMap(Page::shellLines),
                        HELP.values().stream().flatMap(String::lines))
                .flatMap(Example::in)
                .distinct()
                .toList();
    }

    @Test
    void everyCommandHasAnExampleInItsHelp() {
        assertThat(HELP).containsKeys("meterwave run", "meterwave plan access", "meterwave mms watch");
        HELP.forEach((command, help) -> assertThat(help).containsPattern("Examples?:\\R  (source <\\()?" + command));
    }

    @Test
    void theManualAndTheCompletionScriptKnowEveryCommand() {
        String page = Page.read(Needs.ROOT.resolve("docs/commands.md")).text();
        String script = Cli.run("completion").out();

        assertThat(subcommands(HELP.get("meterwave"))).isNotEmpty().allSatisfy(command -> {
            assertThat(page).contains("`" + command + "`");
            assertThat(script).contains("_picocli_meterwave_" + command);
        });
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleWorks(Example example) throws IOException {
        switch (example.command()) {
            case "run" -> endsWithAVerdict(small(example), "summary.json");
            case "sweep" -> endsWithAVerdict(small(withSmallAxes(example)).with("--seeds", 1), "sweep.csv");
            case "serve" ->
                endsWithAVerdict(
                        small(example)
                                .plus("--set", "duration=1s")
                                .with("--api-port", 0)
                                .replacing("\\d{4,5}", Needs.freePort()),
                        "summary.json");
            case "test" -> {
                if (example.words().contains("python3")) {
                    Needs.program("python3");
                    Needs.program("cc");
                    endsWithAVerdict(
                            small(example).replacing("events.csv", folder.resolve("events.csv")), "summary.json");
                } else {
                    parses(example); // The reader's own program is not here, and HeadEndsTest runs ours.
                }
            }
            case "init" -> {
                if (example.subject().isPresent()) {
                    succeeds(example.replacing(".*\\.yaml", folder.resolve("new.yaml")));
                } else {
                    parses(example); // It would write to the working folder. .ci/package runs it from the jar.
                }
            }
            case "export" -> exportsARun(example);
            case "mms" -> talksToAMeter(example);
            // These take long or need a peer, and MdmsCommandTest and StudiesTest run them.
            case "mdms" -> parses(example);
            // It needs what an MDMS stored, which AuditTest makes.
            case "audit" -> parses(example);
            case "validate" -> {
                parses(example);
                example.subject()
                        .ifPresent(
                                name -> assertThat(Studies.named(name).name()).isEqualTo(name));
            }
            default -> succeeds(example);
        }
    }

    /** With five meters to a cell. Synthetic traffic does not shrink with them, so it gets less time. */
    private static Example small(Example example) {
        Scenario scenario = ScenarioSource.read(
                        Needs.ROOT.resolve(example.subject().orElseThrow()))
                .scenario();
        Example small = scenario.meters().file().isPresent()
                ? example
                : example.plus("--set", "meters.count=5", "--set", "cells=[]");
        return scenario.traffic().isEmpty() ? small : small.plus("--set", "duration=5s", "--set", "warm_up=0s");
    }

    private static Example withSmallAxes(Example sweep) {
        return sweep.replacing("meters.count=\\d+,.*", "meters.count=2,5")
                .replacing("meters.count=\\d+\\.\\..*", "meters.count=2..5");
    }

    /** A fleet that was made small may fail a check that the whole one passes. */
    private void endsWithAVerdict(Example example, String result) {
        Cli run = example.with("--out", folder).run();

        assertThat(run.status()).as(run.err()).isIn(0, 1);
        assertThat(folder.resolve(result)).isNotEmptyFile();
    }

    private void exportsARun(Example example) {
        Cli.run("run", Needs.ROOT.resolve("examples/small-fleet.yaml"), "--out", folder);

        succeeds(example.with("--db", folder.resolve("mdms.db")).with("--out", folder.resolve("export")));
    }

    private static void talksToAMeter(Example example) {
        try (Testbed testbed = Testbed.builder()
                .meters(1)
                .set("radio.cell_radius", "200m")
                .speed(10)
                .start()) {
            InetSocketAddress meter = testbed.address("SM000001");
            Example aimed = new Example(example.words().subList(0, 2))
                    .plus(meter.getHostString() + ":" + meter.getPort())
                    .plus(example.words().stream().skip(3).toArray(String[]::new));
            succeeds(aimed.words().contains("watch") ? aimed.with("--count", 1) : aimed);
        }
    }

    private static void succeeds(Example example) {
        Cli run = example.run();

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).isNotBlank();
    }

    /** An unknown option at the end keeps the command from running, and must be the only complaint. */
    private static void parses(Example example) {
        assertThat(example.plus("--stop-here").run().err()).startsWith("meterwave: Unknown option: '--stop-here'");
    }

    private static Map<String, String> helpFrom(String command) {
        String help = Cli.run(
                        Stream.of((command + " --help").split(" ")).skip(1).toArray())
                .out();
        Map<String, String> all = new LinkedHashMap<>(Map.of(command, help));
        subcommands(help).forEach(name -> all.putAll(helpFrom(command + " " + name)));
        return all;
    }

    private static List<String> subcommands(String help) {
        return Page.find("Commands:\\R((?:  .*\\R)+)", help).stream()
                .flatMap(list -> Page.find("(?m)^  (\\S+)", list).stream())
                .toList();
    }
}
