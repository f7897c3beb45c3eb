package org.meterwave.testbed.internal.study.paper.lte;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * The load at which the event-driven cell loses a tenth of the reports from within its coverage, found by bisection
 * for each seed.
 *
 * @param arrivalsPerS that load
 * @param outages at each load that was tried, the outage of each seed that tried it
 */
record BreakingPoint(Estimate arrivalsPerS, Map<Double, List<Double>> outages) {
    private static final double TARGET_OUTAGE = 0.1;
    private static final int REPORT_INTERVAL_S = 10;

    /** Searches from half of a guess to twice it, which is wider than any tolerance. */
    static BreakingPoint find(Bench bench, ScenarioSource scenario, double guessPerS) {
        return find(bench, scenario, guessPerS, 1);
    }

    /** The same in a cell that reaches only a share of its devices. */
    static BreakingPoint find(Bench bench, ScenarioSource scenario, double guessPerS, double coverage) {
        List<Search> searches = IntStream.rangeClosed(1, bench.quick() ? 1 : 3)
                .parallel()
                .mapToObj(seed -> search(bench, scenario.with("seed=" + seed), guessPerS, coverage))
                .toList();
        Map<Double, List<Double>> outages = new TreeMap<>();
        for (Search search : searches) {
            search.outages.forEach((load, outage) ->
                    outages.computeIfAbsent(load, unused -> new ArrayList<>()).add(outage));
        }
        return new BreakingPoint(Estimate.of(searches, Search::arrivalsPerS), outages);
    }

    List<Curve.Point> points(String series) {
        return outages.entrySet().stream()
                .map(tried ->
                        new Curve.Point(series, tried.getKey(), Estimate.of(tried.getValue(), Double::doubleValue)))
                .toList();
    }

    private record Search(double arrivalsPerS, Map<Double, Double> outages) {}

    private static Search search(Bench bench, ScenarioSource scenario, double guessPerS, double coverage) {
        Map<Double, Double> outages = new TreeMap<>();
        double low = guessPerS / 2;
        double high = guessPerS * 2;
        for (int step = 0; step < (bench.quick() ? 4 : 7); step++) {
            long devices = Math.round(Math.sqrt(low * high) * REPORT_INTERVAL_S);
            double load = (double) devices / REPORT_INTERVAL_S;
            double outage = 1
                    - bench.once(scenario.with("traffic.0.devices=" + devices))
                                    .summary()
                                    .figure("flows.report.success_rate")
                            / coverage;
            outages.put(load, outage);
            if (outage <= TARGET_OUTAGE) {
                low = load;
            } else {
                high = load;
            }
        }
        return new Search(Math.sqrt(low * high), outages);
    }
}
