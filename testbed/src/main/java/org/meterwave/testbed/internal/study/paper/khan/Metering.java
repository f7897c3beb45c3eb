package org.meterwave.testbed.internal.study.paper.khan;

import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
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
        Estimate atTwo = points.get(1).y();
        Estimate atThree = points.get(2).y();
        bench.add(Order.of(
                "Metering: access at 3 and at 2 min, ms",
                "climbs steeply (tenfold) below 3 min",
                List.of(atThree, atTwo),
                atThree.mean() < 1000 && Order.liesBelow(atThree.times(10), atTwo)));
        bench.add(Order.of(
                "Metering: discards at 3 and at 1 min",
                "some (tenfold) at 1 min",
                List.of(discarded.get(2), discarded.get(0)),
                Order.liesBelow(discarded.get(2).times(10), discarded.get(0))));
    }

    /** For the quick subset: half a request a frame is more than one detectable code can serve, and a fifth is not. */
    static void overload(Bench bench) {
        List<Estimate> access = Stream.of("5min", "2min")
                .map(interval -> new Runs(bench.seeds(
                                bench.scenario("metering.yaml")
                                        .with("duration=1min", "traffic[0].interval=" + interval),
                                4))
                        .accessMs("reading"))
                .toList();
        bench.add(Order.of(
                "Metering: access at 5 and at 2 min, ms",
                "climbs steeply (tenfold) below 3 min",
                access,
                Order.liesBelow(access.get(0).times(10), access.get(1))));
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
                    PUBLISHED,
                    "Polled concentrators, " + minutes + " min: WiMAX delay, ms",
                    row[1],
                    runs.meanMsWithout("reading", "local_link"),
                    0.05));
        }
    }
}
