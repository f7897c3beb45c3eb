package org.meterwave.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.text.Format;

/** Repeated measurements of one quantity. */
record Sample(List<Double> values) {
    static Sample of(List<Map<String, Double>> runs, String name) {
        return new Sample(runs.stream().map(run -> run.get(name)).toList());
    }

    double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    Sample times(double factor) {
        return new Sample(values.stream().map(value -> value * factor).toList());
    }

    /** Prints the median and the range. */
    Sample print(String what, String unit) {
        String spread = values.size() == 1
                ? "one run"
                : number(Collections.min(values)) + " to " + number(Collections.max(values)) + " in " + values.size()
                        + " runs";
        System.out.printf("  %-44s %10s %-6s %s%n", what, number(median()), unit, spread);
        return this;
    }

    /** Prints the ratio of the medians, and the least and the most that any two runs give. */
    void printRatio(Sample other, String what) {
        System.out.printf(
                "  %-44s %10s %-6s %s to %s%n",
                what,
                number(median() / other.median()),
                "times",
                number(Collections.min(values) / Collections.max(other.values)),
                number(Collections.max(values) / Collections.min(other.values)));
    }

    /** Prints the median and the range of the ratios, where each value was measured beside the other sample's. */
    void printPairedRatio(Sample other, String what) {
        new Sample(IntStream.range(0, values.size())
                        .mapToObj(i -> values.get(i) / other.values.get(i))
                        .toList())
                .print(what, "times");
    }

    private static String number(double value) {
        return Format.number(value, 3);
    }
}
