package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.meterwave.radio.network.Transport;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.ResultText;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Runs a scenario in virtual time, and judges its checks.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave run examples/lte-polling.yaml",
            "  meterwave run examples/lte-polling.yaml --set meters.count=1000 --seed 7 --pcap"
        })
final class RunCommand extends Subcommand implements Callable<Integer> {
    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--seed", paramLabel = "N", description = "In place of the scenario's seed.")
    private Optional<Long> seed = Optional.empty();

    @Option(
            names = "--transport",
            paramLabel = "sockets|memory",
            description =
                    "Real loopback TCP (the default), or in-process channels, which are faster. Results are the same.")
    private Transport transport = Transport.SOCKETS;

    @Option(names = "--pcap", description = "Also writes trace.pcapng, as captured at the MDMS.")
    private boolean pcap;

    @Override
    public Integer call() {

        ScenarioSource source = scenario.source()
                .with(seed.map(value -> "seed=" + value).stream().toList());
        source.warnings().forEach(this::warn); // This also refuses a mistake, before any folder is made.
        Path folder = scenario.folder(source.stem());
        try (Run run = new Run(source, Run.Options.closed(transport, Optional.of(folder), pcap))) {
            runToEnd(run);
            Findings findings = run.finish();
            out().print(ResultText.of(findings));
            out().flush();
            err().println("\nRan in " + Format.number(run.wallSeconds(), 2) + " s on "
                    + Spelling.label(run.world().network().transport()) + ". Results are in " + folder);
            return Exit.of(findings.passed());
        }
    }

    private void runToEnd(Run run) {
        stop().onRaised(run.world().network()::stop);
        try (Progress progress = new Progress("run")) {
            run.runToEnd(step -> {
                stop().throwIfRaised();
                progress.show(step, Run.STEPS);
            });
        }
    }
}
