package org.meterwave.testbed.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.output.page.Assets;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.result.Summary;

/** Runs a study's scenarios, on all cores, and collects its rows and curves. */
public final class Bench {
    private final Study study;
    private final boolean quick;
    private final Runnable meanwhile;
    private final UnaryOperator<ScenarioSource> fault;
    private final Consumer<Comparison> onRow;
    private final List<Comparison> rows = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final Map<String, String> scenarios = new TreeMap<>();

    /** Tests break a mechanism in every scenario with {@code fault}, and watch the rows as they come. */
    Bench(
            Study study,
            boolean quick,
            Runnable meanwhile,
            UnaryOperator<ScenarioSource> fault,
            Consumer<Comparison> onRow) {
        this.study = study;
        this.quick = quick;
        this.meanwhile = meanwhile;
        this.fault = fault;
        this.onRow = onRow;
    }

    /** Runs a study in full or its quick subset. {@code meanwhile} is called often, and may throw to cancel it. */
    public static Validation run(Study study, boolean quick, Runnable meanwhile) {
        Bench bench = new Bench(study, quick, meanwhile, UnaryOperator.identity(), row -> {});
        study.run(bench);
        return new Validation(study, quick, List.copyOf(bench.rows), List.copyOf(bench.curves), bench.scenarios);
    }

    /** Whether to run only what takes seconds. */
    public boolean quick() {
        return quick;
    }

    /** A scenario file that lies beside the study's class. Users get a copy with the results. */
    public ScenarioSource scenario(String fileName) {
        String yaml = Assets.text(study.getClass(), fileName);
        scenarios.put(fileName, yaml);
        return fault.apply(ScenarioSource.parse(yaml, Path.of(fileName)));
    }

    /** Runs a scenario with the seeds 1 to {@code count}. */
    public List<Summary> seeds(ScenarioSource scenario, int count) {
        return seeds(scenario, count, Findings::summary);
    }

    /** Runs a scenario with the seeds 1 to {@code count}, and keeps something of each run. */
    public <T> List<T> seeds(ScenarioSource scenario, int count, Function<Findings, T> keep) {
        return IntStream.rangeClosed(1, count)
                .parallel()
                .mapToObj(seed -> keep.apply(once(scenario.with("seed=" + seed))))
                .toList();
    }

    /** Runs a scenario as it is. Any thread may call. */
    public Findings once(ScenarioSource scenario) {
        meanwhile.run();
        return Run.play(scenario, Run.Options.BARE, step -> meanwhile.run());
    }

    /** Adds a row to the table. */
    public void add(Comparison row) {
        rows.add(row);
        onRow.accept(row);
    }

    /** Adds a curve, which becomes a CSV file and a chart. */
    public void add(Curve curve) {
        curves.add(curve);
    }
}
