package org.meterwave.testbed.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

/**
 * Decides which cases to run, round by round. A round depends only on the results of the rounds before it, never on the
 * order in which they came, so the outcome is the same on any number of threads or machines.
 */
public final class Sweep {
    private final Plan plan;
    private final List<Point> firstPoints = new ArrayList<>();
    private final Map<List<String>, Search> searches = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Checks the scenario at every point of the grid, before anything runs. */
    public Sweep(Plan plan) {
        this.plan = plan;
        for (List<String> values : plan.grid()) {
            if (plan.search().isEmpty()) {
                firstPoints.add(point(values));
                continue;
            }
            searches.put(values, plan.search().get().anew());
            for (String bound : plan.search().get().bounds().values()) {
                SettingException.require(
                        !point(Plan.with(values, bound)).scenario.allChecks().isEmpty(),
                        "--find-max",
                        "needs a scenario with checks");
            }
        }
    }

    /** The warnings about the scenario at any point, each once. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /**
     * Runs the sweep, once.
     *
     * @param state the folder of finished cases
     * @param progress hears how many cases are done, of how many known so far; it may throw to interrupt
     */
    public SweepResult run(CaseRunner runner, Path state, BiConsumer<Integer, Integer> progress) {
        Rounds rounds = new Rounds(runner, new CaseStore(state), progress);
        List<Point> points = new ArrayList<>(firstPoints);
        rounds.measure(points);
        for (Map<Point, Search> probes = nextProbes(); !probes.isEmpty(); probes = nextProbes()) {
            rounds.measure(List.copyOf(probes.keySet()));
            probes.forEach((point, search) -> search.learn(point.holds()));
            points.addAll(probes.keySet());
        }
        return new SweepResult(plan, points, searches, rounds.reused);
    }

    private Map<Point, Search> nextProbes() {
        Map<Point, Search> probes = new LinkedHashMap<>();
        searches.forEach((values, search) ->
                search.next().ifPresent(value -> probes.put(point(Plan.with(values, value)), search)));
        return probes;
    }

    private Point point(List<String> values) {
        Point point = new Point(plan, values);
        warnings.addAll(point.source.warnings());
        return point;
    }

    /** Gives points their runs. */
    private final class Rounds {
        private final CaseRunner runner;
        private final CaseStore store;
        private final BiConsumer<Integer, Integer> progress;
        private int known;
        private int done;
        private int reused;

        Rounds(CaseRunner runner, CaseStore store, BiConsumer<Integer, Integer> progress) {
            this.runner = runner;
            this.store = store;
            this.progress = progress;
        }

        void measure(List<Point> points) {
            while (points.stream().anyMatch(point -> wanted(point) > point.runs.size())) {
                Batch batch = new Batch();
                for (Point point : points) {
                    IntStream.range(point.runs.size(), wanted(point)).forEach(i -> start(point, point.seed(i), batch));
                }
                batch.await(() -> progress.accept(done, known));
            }
        }

        private void start(Point point, long seed, Batch batch) {
            ScenarioSource source = point.withSeed(seed);
            Optional<CaseResult> stored = store.find(source);
            if (stored.isPresent()) {
                point.runs.put(seed, stored.get());
                reused++;
                return;
            }
            known++;
            batch.add(runner.start(Case.of(source)), json -> {
                point.runs.put(seed, store.keep(source, json));
                done++;
            });
        }

        /** Half as many runs again, until the intervals are narrow enough. */
        private int wanted(Point point) {
            int runs = point.runs.size();
            if (runs == 0) {
                return plan.seeds();
            }
            boolean enough = plan.precision().isEmpty()
                    || Figure.isPrecise(plan, point, plan.precision().get());
            return enough ? runs : Math.min(plan.maxSeeds(), runs + Math.max(2, runs / 2));
        }
    }
}
