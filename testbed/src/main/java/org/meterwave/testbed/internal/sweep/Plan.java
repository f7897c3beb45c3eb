package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.text.Format;

/**
 * What to sweep.
 *
 * @param scenario the base
 * @param axes the grid
 * @param search what to maximise at each point of the grid
 * @param seeds how many runs each point gets at first
 * @param precision how close, as a share of its mean, each figure's interval must come before a point has enough runs
 * @param maxSeeds how many runs a point gets at most
 * @param figures paths in summary.json to show; if there are none, the checks' shares and the flows' p95
 * @param ranking how to order the points; by default as the grid has them
 */
public record Plan(
        ScenarioSource scenario,
        List<Axis> axes,
        Optional<Search> search,
        int seeds,
        Optional<Double> precision,
        int maxSeeds,
        List<String> figures,
        Optional<Ranking> ranking) {
    private static final int MAX_POINTS = 10_000;
    private static final int MAX_SEEDS = 10_000;

    /** An order of points by the mean of a figure. */
    public record Ranking(String figure, boolean highestFirst) {}

    public Plan {
        SettingException.require(seeds >= 1 && seeds <= MAX_SEEDS, "--seeds", "should be from 1 to " + MAX_SEEDS);
        SettingException.require(
                precision.isEmpty() || (maxSeeds >= seeds && maxSeeds <= MAX_SEEDS),
                "--max-seeds",
                "should be from --seeds to " + MAX_SEEDS);
        SettingException.require(precision.orElse(1.0) > 0, "--precision", "should be above 0%");
        SettingException.require(
                axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b) <= MAX_POINTS,
                "--vary",
                "makes a grid of more points than the limit of " + MAX_POINTS);
        requireNoneReplaced(keys(axes, search));
    }

    /** The keys of the grid, then that of the search. */
    List<String> keys() {
        return keys(axes, search);
    }

    /** Every combination of the axes' values, with the last axis changing fastest. */
    List<List<String>> grid() {
        List<List<String>> grid = List.of(List.of());
        for (Axis axis : axes) {
            grid = grid.stream()
                    .flatMap(values -> axis.values().stream().map(value -> with(values, value)))
                    .toList();
        }
        return grid;
    }

    /** The options that repeat it. */
    String options() {
        List<String> words = new ArrayList<>();
        axes.forEach(axis -> words.addAll(List.of("--vary", axis.key() + "=" + String.join(",", axis.values()))));
        search.map(Search::bounds)
                .ifPresent(bounds ->
                        words.addAll(List.of("--find-max", bounds.key() + "=" + String.join("..", bounds.values()))));
        words.addAll(List.of("--seeds", Integer.toString(seeds)));
        precision.ifPresent(share -> words.addAll(List.of(
                "--precision", Format.number(share * 100, 6) + "%", "--max-seeds", Integer.toString(maxSeeds))));
        figures.forEach(figure -> words.addAll(List.of("--figure", figure)));
        ranking.ifPresent(
                order -> words.addAll(List.of(order.highestFirst() ? "--highest" : "--lowest", order.figure())));
        return String.join(" ", words.stream().map(Format::shellWord).toList());
    }

    static List<String> with(List<String> values, String last) {
        return Stream.concat(values.stream(), Stream.of(last)).toList();
    }

    /** Keys are set in order, so a later one may be part of an earlier one, but not the other way round. */
    private static void requireNoneReplaced(List<String> keys) {
        for (int later = 1; later < keys.size(); later++) {
            String[] section = steps(keys.get(later));
            for (String key : keys.subList(0, later)) {
                String[] steps = steps(key);
                if (steps.length >= section.length
                        && IntStream.range(0, section.length).allMatch(i -> Spelling.same(steps[i], section[i]))) {
                    throw new SettingException(
                            "--vary " + key,
                            steps.length == section.length
                                    ? "is named twice"
                                    : "has no effect, as " + keys.get(later) + " replaces it; give that first");
                }
            }
        }
    }

    private static String[] steps(String key) {
        return key.replace("]", "").split("[.\\[]", -1);
    }

    private static List<String> keys(List<Axis> axes, Optional<Search> search) {
        return Stream.concat(axes.stream(), search.map(Search::bounds).stream())
                .map(Axis::key)
                .toList();
    }
}
