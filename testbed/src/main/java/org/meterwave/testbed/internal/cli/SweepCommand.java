package org.meterwave.testbed.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.sweep.Axis;
import org.meterwave.testbed.internal.sweep.CaseRunner;
import org.meterwave.testbed.internal.sweep.Plan;
import org.meterwave.testbed.internal.sweep.Search;
import org.meterwave.testbed.internal.sweep.Sweep;
import org.meterwave.testbed.internal.sweep.SweepResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Runs a scenario over a grid of values, with several seeds each. Run it again to resume.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave sweep examples/blackout.yaml --vary radio.technology=lte,nb-iot,wimax",
            "  meterwave sweep examples/lte-polling.yaml --find-max meters.count=100..5000 --seeds 3"
        })
final class SweepCommand extends Subcommand implements Callable<Integer> {
    private static final int DEFAULT_MAX_SEEDS = 100;

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Option(names = "--vary", paramLabel = "KEY=A,B,C", description = "A key and its values. Several make a grid.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Runs at each point, from the scenario's seed upward. Default: 5.")
    private int seeds = 5;

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            arity = "0..1",
            fallbackValue = "5%",
            description = "Adds seeds until each figure's 95%% interval is within this share of its mean; alone, 5%%.")
    private Optional<String> precision = Optional.empty();

    @Option(names = "--max-seeds", paramLabel = "N", description = "Where --precision gives up. Default: 100.")
    private Optional<Integer> maxSeeds = Optional.empty();

    @Option(
            names = "--find-max",
            paramLabel = "KEY=LOW..HIGH",
            description = "Finds the largest value at which the checks hold with every seed.")
    private Optional<String> search = Optional.empty();

    @Option(
            names = "--figure",
            paramLabel = "PATH",
            description = "A figure of summary.json to show, as in flows.poll.latency_ms.p99.")
    private List<String> figures = new ArrayList<>();

    @Option(names = "--highest", paramLabel = "PATH", description = "Ranks the points by a figure, highest first.")
    private Optional<String> highest = Optional.empty();

    @Option(names = "--lowest", paramLabel = "PATH", description = "Ranks the points by a figure, lowest first.")
    private Optional<String> lowest = Optional.empty();

    @Option(names = "--threads", paramLabel = "N", description = "Runs at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() {
        ScenarioSource source = scenario.source();
        Sweep sweep = new Sweep(plan(source));
        sweep.warnings().forEach(this::warn);
        SettingException.require(threads >= 1, "--threads", "should be 1 or more");
        CaseRunner runner = main().cluster.orElseGet(() -> CaseRunner.onThreads(threads));
        try (OutputFolder folder = new OutputFolder(scenario.folder(source.stem() + "-sweep"))) {
            SweepResult result;
            try (Progress progress = new Progress("sweep")) {
                result =
                        sweep.run(runner, folder.path().resolve("cases"), (done, known) -> show(progress, done, known));
            }
            result.commit(folder);
            out().print(result);
            out().flush();
            result.errors().forEach(error -> err().println("meterwave: " + error));
            err().println("\n" + result.runs() + " runs"
                    + (result.reused() > 0 ? ", " + result.reused() + " of them from before" : "") + ". Results are in "
                    + folder.path());
            return result.errors().isEmpty() ? Exit.of(result.passed()) : Exit.RUN_FAILED;
        }
    }

    private Plan plan(ScenarioSource source) {
        SettingException.require(highest.isEmpty() || lowest.isEmpty(), "--lowest", "cannot be given beside --highest");
        SettingException.require(
                maxSeeds.isEmpty() || precision.isPresent(),
                "--max-seeds",
                "needs --precision; for a fixed number of runs, give --seeds");
        return new Plan(
                source,
                axes.stream().map(Axis::parse).toList(),
                search.map(Search::parse),
                seeds,
                precision.map(SweepCommand::share),
                maxSeeds.orElse(DEFAULT_MAX_SEEDS),
                figures,
                highest.or(() -> lowest).map(figure -> new Plan.Ranking(figure, highest.isPresent())));
    }

    private void show(Progress progress, int done, int known) {
        if (stop().isRaised()) {
            throw new CancellationException("interrupted; the same command goes on from the runs that are done");
        }
        progress.show(done, known);
    }

    private static double share(String text) {
        try {
            return Quantities.parse(text, Unit.SHARE);
        } catch (IllegalArgumentException e) {
            throw new SettingException("--precision", String.valueOf(e.getMessage()));
        }
    }
}
