package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.meterwave.testbed.internal.driver.ProgramRun;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.driver.program.Invocation;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.ResultFiles;
import org.meterwave.testbed.internal.output.ResultText;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "test",
        description = "Runs your own MDMS, unmodified, through a scenario in virtual time, and judges it.",
        customSynopsis = "meterwave test SCENARIO [OPTION]... -- COMMAND [ARG]...",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave test town.yaml --stored events.csv -- java -jar my-mdms.jar {meters}",
            "  meterwave test town.yaml --stored mdms.db -- meterwave mdms --meters {meters} --db mdms.db"
        })
final class TestCommand extends Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec self = CommandSpec.create();

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private GoosePortOption goose = new GoosePortOption();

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

    @Mixin
    private StoredOptions stored = new StoredOptions();

    @Override
    public Integer call() {
        ScenarioSource source = scenario.source()
                .with(seed.map(value -> "seed=" + value).stream().toList());
        source.warnings().forEach(this::warn); // This also refuses a mistake, before any folder is made.
        Optional<StoredSources> stores = stored.sources();

        Path folder = scenario.folder(source.stem());
        Invocation invocation =
                new Invocation(words, folder.resolve(ResultFiles.METERS), folder.resolve("program.log"));
        try (Run run = new Run(source, Run.Options.open(Optional.of(folder), pcap))) {
            stores.ifPresent(run::auditOnFinish);
            goose.portFor(run.world().scenario(), this::warn).ifPresent(run::sendGooseTo);
            run.repeatBy("test", ownArguments());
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

    /** What the report must add to the scenario, its changes and its seed, to repeat this. It is for handing on. */
    private String ownArguments() {
        List<String> own = new ArrayList<>();
        for (OptionSpec option :
                new LinkedHashSet<>(self.commandLine().getParseResult().matchedOptions())) {
            if (option.longestName().matches("--(clock|stored|audit|goose).*")) {
                option.originalStringValues().forEach(value -> own.addAll(List.of(option.longestName(), value)));
            }
        }
        own.add("--");
        own.addAll(words);
        return (" " + own.stream().map(Format::shellWord).collect(Collectors.joining(" ")))
                .replaceAll("(?i)(password[= ]|://[^/:@ ]*:(?=[^/@ ]*@))[^&@' ]+", "$1HIDDEN");
    }

    private Findings play(ProgramRun test) {
        stop().onRaised(test::stop);
        try (Progress progress = new Progress("test")) {
            return test.play(clock, step -> progress.show(step, Run.STEPS));
        }
    }
}
