package org.meterwave.testbed.cli;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.meterwave.radio.network.Transport;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.result.Findings;
import org.meterwave.testbed.result.MetersCsv;
import org.meterwave.testbed.result.ResultText;
import org.meterwave.testbed.run.Emulation;
import org.meterwave.testbed.run.ResultFiles;
import org.meterwave.testbed.scenario.ScenarioSource;
import org.meterwave.testbed.text.Format;
import org.meterwave.testbed.text.Json;
import org.meterwave.testbed.text.OutputFolder;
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
        long startedAt = System.nanoTime();
        ScenarioSource source = scenario.source()
                .with(seed.map(value -> "seed=" + value).stream().toList());
        source.warnings().forEach(this::warn); // This also refuses a mistake, before any folder is made.
        try (OutputFolder folder = new OutputFolder(scenario.folder(source.stem()));
                Emulation emulation =
                        new Emulation(source, new Emulation.Options(transport, Optional.of(folder), pcap))) {
            MetersCsv.write(folder.file("meters.csv"), emulation.world().fleet(), List.of());
            runToEnd(emulation);
            Findings run = emulation.finish();
            double wallSeconds = Math.rint((double) (System.nanoTime() - startedAt) / 1e6) / 1e3;
            String used = Spelling.label(emulation.world().network().transport());
            ResultFiles.commit(folder, run, Json.object("wall_seconds", wallSeconds, "transport", used));
            out().print(ResultText.of(run));
            out().flush();
            err().println("\nRan in " + Format.number(wallSeconds, 2) + " s on " + used + ". Results are in "
                    + folder.path());
            return Exit.of(run.summary().passed());
        }
    }

    private void runToEnd(Emulation emulation) {
        stop().onRaised(emulation.world().network()::stop);
        try (Progress progress = new Progress("run")) {
            emulation.runToEnd(step -> {
                stop().throwIfRaised();
                progress.show(step, Emulation.STEPS);
            });
        }
    }
}
