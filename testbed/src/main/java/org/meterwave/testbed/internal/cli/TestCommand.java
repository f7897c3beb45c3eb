package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.meterwave.testbed.internal.driver.ProgramRun;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.driver.program.Invocation;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.ResultFiles;
import org.meterwave.testbed.internal.output.ResultText;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        description = "Runs your own MDMS, unmodified, through a scenario in virtual time, and judges it.",
        customSynopsis = "meterwave test SCENARIO [OPTION]... -- COMMAND [ARG]...",
        footerHeading = "%nExamples:%n",
        footer = {"  meterwave test examples/head-end/outage.yaml -- meterwave mdms --meters {meters}"})
final class TestCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "COMMAND",
            description = "Your program and its arguments. {meters} stands for the list of meters and their addresses,"
                    + " which METERWAVE_METERS names too.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "In place of the scenario's seed.")
    private Optional<Long> seed = Optional.empty();

    @Option(
            names = "--clock",
            paramLabel = "virtual|real",
            description = "The program's clock. Default: virtual, or real with a warning where that cannot be had.")
    private ProgramRun.Clock clock = ProgramRun.Clock.VIRTUAL;

    @Option(names = "--pcap", description = "Also writes trace.pcapng, as captured at the MDMS.")
    private boolean pcap;

    @Override
    public Integer call() {
        ScenarioSource source = scenario.source()
                .with(seed.map(value -> "seed=" + value).stream().toList());
        source.warnings().forEach(this::warn); // This also refuses a mistake, before any folder is made.
        Path folder = scenario.folder(source.stem());
        Invocation invocation =
                new Invocation(words, folder.resolve(ResultFiles.METERS), folder.resolve("program.log"));
        try (Run run = new Run(source, Run.Options.open(Optional.of(folder), pcap))) {
            Findings findings = play(new ProgramRun(run, invocation, this::warn));
            out().print(ResultText.of(findings));
            out().flush();
            err().println("\nRan in " + Format.number(run.wallSeconds(), 2) + " s. Results are in " + folder);
            return Exit.of(findings.passed());
        } catch (ProgramRun.FailedException e) {
            ("meterwave: " + e.getMessage()).lines().map(Format::printable).forEach(err()::println);
            return Exit.RUN_FAILED;
        }
    }

    private Findings play(ProgramRun test) {
        stop().onRaised(test::stop);
        try (Progress progress = new Progress("test")) {
            return test.play(clock, step -> progress.show(step, Run.STEPS));
        }
    }
}
