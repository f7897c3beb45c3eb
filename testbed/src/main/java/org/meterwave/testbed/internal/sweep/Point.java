package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.meterwave.testbed.internal.input.scenario.Assignment;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** One value of each varied key, and its runs so far, by seed. */
final class Point {
    final List<String> values;

    /** The values as a legend has them: a bare number comes with its key. */
    final List<String> words = new ArrayList<>();

    final Scenario scenario;
    final Map<Long, CaseResult> runs = new TreeMap<>();

    final ScenarioSource source;

    /** Refuses values that do not make a valid scenario. */
    Point(Plan plan, List<String> values) {
        List<String> keys = plan.keys();
        List<Assignment> assignments = new ArrayList<>();
        for (int i = 0; i < keys.size(); i++) {
            String text = keys.get(i) + "=" + values.get(i);
            assignments.add(new Assignment(i < plan.axes().size() ? "--vary" : "--find-max", text));
            words.add(values.get(i).matches("[-\\d.]+") ? text : values.get(i));
        }
        this.values = List.copyOf(values);
        this.source = plan.scenario().assign(assignments);
        this.scenario = source.scenario();
    }

    /** Every point has the same seeds, which makes differences between points the sharper. */
    long seed(int index) {
        return scenario.seed() + index;
    }

    ScenarioSource withSeed(long seed) {
        return source.with("seed=" + seed);
    }

    String label() {
        return values.isEmpty() ? scenario.name() : String.join(", ", words);
    }

    Estimate estimate(String figure) {
        return Estimate.of(List.copyOf(runs.values()), run -> run.figure(figure));
    }

    long passedRuns() {
        return runs.values().stream().filter(CaseResult::passed).count();
    }

    boolean holds() {
        return passedRuns() == runs.size();
    }

    /** The resource that ran out in most runs, with the key that governs it. */
    Optional<String> bottleneck() {
        return runs.values().stream()
                .flatMap(run -> run
                        .text("bottleneck.resource")
                        .map(name -> name + " (" + run.text("bottleneck.key").orElseThrow() + ")")
                        .stream())
                .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Comparator.comparingLong(Map.Entry::getValue))
                .filter(most -> most.getValue() * 2 > runs.size())
                .map(Map.Entry::getKey);
    }
}
