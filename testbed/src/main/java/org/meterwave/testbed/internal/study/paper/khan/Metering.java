package org.meterwave.testbed.internal.study.paper.khan;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** Twelve thousand meters, each on its own or behind concentrators. */
final class Metering {
    private Metering() {}

    static void knee(Bench bench) {
        List<Curve.Point> points = new ArrayList<>();
        List<Estimate> discarded = new ArrayList<>();
        for (int minutes = 1; minutes <= 5; minutes++) {
            Runs runs = Runs.of(bench, "metering.yaml", "traffic[0].interval=" + minutes + "min");
            points.add(new Curve.Point("delivered readings", minutes, runs.accessMs("reading")));
            discarded.add(runs.figure("cells.0.counters.access_failures"));
        }
        bench.add(new Curve(
                "metering", "Random access of 12,000 meters", "Mean interval, min", "Mean access delay, ms", points));
        double atTwo = points.get(1).y().mean();
        double atThree = points.get(2).y().mean();
        bench.add(Comparison.of(
                "Metering: access at 3 and at 2 min, ms",
                "climbs steeply below 3 min",
                Format.number(atThree, 3) + ", " + Format.number(atTwo, 3),
                "under 1 s, then ten times more",
                atThree < 1000 && atTwo > 10 * atThree));
        bench.add(Comparison.of(
                "Metering: discards at 3 and at 1 min",
                "some at 1 min",
                Format.number(discarded.get(2).mean(), 3) + ", "
                        + Format.number(discarded.get(0).mean(), 3),
                "over ten times more at 1 min",
                discarded.get(0).mean() > 10 * discarded.get(2).mean()));
    }

    /** The thesis gives these only as a figure. */
    static void alarms(Bench bench) {
        List<Curve.Point> points = new ArrayList<>();
        for (int meters = 200; meters <= 2000; meters += 200) {
            Runs runs = Runs.of(bench, "alarms.yaml", "traffic[0].devices=" + meters);
            points.add(new Curve.Point("within 250 ms", meters, runs.onTimePercent()));
        }
        bench.add(new Curve("alarms", "Alarms raised within 10 s", "Meters", "Alarms on time, %", points));
    }

    static void polledAggregation(Bench bench) {
        double[][] table61 = {{1, 531.16}, {3, 510.13}, {5, 510.27}};
        for (double[] row : table61) {
            int minutes = (int) row[0];
            Runs runs = Runs.of(bench, "polled-aggregation.yaml", "traffic[0].interval=" + minutes + "min");
            bench.add(Comparison.relative(
                    "Polled concentrators, " + minutes + " min: WiMAX delay, ms",
                    row[1],
                    runs.meanMsWithout("reading", "local_link"),
                    0.05));
        }
    }
}
