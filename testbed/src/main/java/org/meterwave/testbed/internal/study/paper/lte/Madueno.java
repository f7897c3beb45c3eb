package org.meterwave.testbed.internal.study.paper.lte;

import static org.meterwave.testbed.internal.study.Kind.MODEL;
import static org.meterwave.testbed.internal.study.Kind.PROBE;
import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meterwave.radio.plan.AccessPlan;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** The arrivals a second at which an LTE cell breaks: the paper, its closed-form model, and the event-driven cell. */
public final class Madueno implements Study {
    private static final AccessCase NARROW_LIGHT = new AccessCase("1.4MHz", 20, 100, "light");
    private static final AccessCase NARROW_LARGE = new AccessCase("1.4MHz", 20, 1000, "light");
    private static final AccessCase NARROW_FULL = new AccessCase("1.4MHz", 20, 100, "full");
    private static final AccessCase WIDE_LIGHT = new AccessCase("5MHz", 5, 100, "light");
    private static final AccessCase WIDE_LARGE = new AccessCase("5MHz", 5, 1000, "light");
    private static final AccessCase WIDE_FULL = new AccessCase("5MHz", 5, 100, "full");
    private static final List<AccessCase> FIGURE_9 = IntStream.of(10, 5, 2, 1)
            .mapToObj(intervalMs -> new AccessCase("5MHz", intervalMs, 1000, "full"))
            .toList();

    /** What the paper's text reads from its figures, and what its equations give when solved independently. */
    private record Published(AccessCase setUp, double text, double equations) {}

    private static final List<Published> CASES = List.of(
            new Published(NARROW_LIGHT, 1000, 1014),
            new Published(NARROW_LARGE, 100, 200),
            new Published(NARROW_FULL, 400, 432),
            new Published(WIDE_LIGHT, 4000, 4056),
            new Published(WIDE_LARGE, 700, 835),
            new Published(WIDE_FULL, 1500, 1564),
            new Published(FIGURE_9.get(0), 750, 774));

    private static final List<AccessCase> UNLISTED = List.of(
            new AccessCase("1.4MHz", 10, 300, "light"),
            new AccessCase("3MHz", 10, 200, "full"),
            new AccessCase("3MHz", 5, 500, "light"),
            new AccessCase("10MHz", 20, 50, "light"),
            new AccessCase("10MHz", 5, 2000, "full"));

    /** The study. */
    public Madueno() {}

    @Override
    public String name() {
        return "madueno";
    }

    @Override
    public String citation() {
        return "G. C. Madueño et al., Assessment of LTE Wireless Access for Monitoring of Energy Distribution in the"
                + " Smart Grid, IEEE JSAC, 2016";
    }

    @Override
    public void run(Bench bench) {
        for (Published row : CASES) {
            bench.add(Comparison.relative(
                    MODEL,
                    "Model against the equations, reports/s: " + row.setUp,
                    row.equations,
                    Estimate.of(row.setUp.model().capacityPerS()),
                    0.1));
        }
        Cells cells = new Cells(bench);
        for (Published row : CASES) {
            // The three narrow cells run out of preambles, of the data channel and of the control channel.
            if (!bench.quick() || row.setUp.bandwidth().equals("1.4MHz")) {
                compare(bench, row, cells.capacity(row.setUp));
            }
        }

        if (bench.quick()) {
            return;
        }
        bench.add(Order.falls(
                "Cell, reports/s: 1.4MHz, light to full signalling",
                cells.capacity(NARROW_LIGHT),
                cells.capacity(NARROW_FULL)));
        bench.add(Order.falls(
                "Cell, reports/s: 5MHz, light to full signalling",
                cells.capacity(WIDE_LIGHT),
                cells.capacity(WIDE_FULL)));
        bench.add(Order.falls(
                "Cell, reports/s: 5MHz, 1000B, full, RAO 10ms to 1ms",
                cells.capacity(FIGURE_9.get(0)),
                cells.capacity(FIGURE_9.get(3))));
        underRoundRobin(bench, NARROW_FULL, 400);
        for (AccessCase setUp : UNLISTED) {
            bench.add(Comparison.relative(
                    MODEL,
                    "Cell against model: " + setUp,
                    Math.rint(setUp.model().capacityPerS()),
                    cells.capacity(setUp),
                    0.2));
        }
        bench.add(cells.curve(
                "figure-7",
                "Outage with light signalling",
                List.of(NARROW_LIGHT, NARROW_LARGE, WIDE_LIGHT, WIDE_LARGE)));
        bench.add(cells.curve(
                "figure-8",
                "Light against full signalling",
                List.of(NARROW_LIGHT, NARROW_FULL, WIDE_LIGHT, WIDE_FULL)));
        bench.add(cells.curve("figure-9", "More random access opportunities", FIGURE_9));
        bench.add(limits());
    }

    private static void compare(Bench bench, Published row, Estimate ours) {
        Comparison comparison = Comparison.relative(PUBLISHED, "Cell, reports/s: " + row.setUp, row.text, ours, 0.25);
        if (row.setUp.equals(NARROW_LARGE)) {
            bench.add(comparison.deviatesBecause(
                    "The paper's text says both \"a few hundreds\" and 100."
                            + " Its own equations give 200, and the cell agrees with them.",
                    Pin.near(185, 18)));
            bench.add(Comparison.relative(PROBE, "  against the paper's equations", row.equations, ours, 0.2));
        } else {
            bench.add(comparison);
        }
    }

    /** The paper names no scheduler, and the choice matters. */
    private static void underRoundRobin(Bench bench, AccessCase setUp, double paper) {
        ScenarioSource scenario =
                bench.scenario("reports.yaml").with(setUp.changes()).with("radio.scheduler=round-robin");
        Estimate timed = BreakingPoint.find(bench, scenario, paper).arrivalsPerS();
        Estimate patient = BreakingPoint.find(bench, scenario.with("radio.grants.timeout=1h"), paper)
                .arrivalsPerS();
        bench.add(Comparison.relative(PROBE, "Cell with round robin: " + setUp, paper, timed, 0.25)
                .deviatesBecause(
                        "With signalling ahead of data, new connections take the grants of"
                                + " nearly finished ones, which time out and start again.",
                        Pin.near(271, 35)));
        bench.add(Comparison.relative(PROBE, "  with no time-out for grants", paper, patient, 0.25));
    }

    /** Figure 10: the model's outage as each channel's limit is taken into account. */
    private static Curve limits() {
        List<Curve.Point> points = new ArrayList<>();
        for (AccessCase setUp : List.of(WIDE_FULL, FIGURE_9.get(1))) {
            AccessPlan model = setUp.model();
            for (AccessPlan.Channel channel : AccessPlan.Channel.values()) {
                for (int load = 100; load <= 5000; load += 100) {
                    points.add(new Curve.Point(setUp + ", " + channel, load, Estimate.of(model.outage(load, channel))));
                }
            }
        }
        return new Curve(
                "figure-10", "Outage with preambles and one finite channel", "arrivals_per_s", "outage", points);
    }

    /** The event-driven cell's breaking points, each found once. */
    private static final class Cells {
        private final Bench bench;
        private final Map<AccessCase, BreakingPoint> found = new HashMap<>();

        Cells(Bench bench) {
            this.bench = bench;
        }

        Estimate capacity(AccessCase setUp) {
            return of(setUp).arrivalsPerS();
        }

        Curve curve(String name, String title, List<AccessCase> cases) {
            List<Curve.Point> points = new ArrayList<>();
            for (AccessCase setUp : cases) {
                points.addAll(of(setUp).points(setUp + ", cell"));
                AccessPlan model = setUp.model();
                double capacity = model.capacityPerS();
                for (int percent = 10; percent <= 200; percent += 5) {
                    double load = Math.rint(capacity * percent / 100);
                    points.add(new Curve.Point(setUp + ", model", load, Estimate.of(model.outage(load))));
                }
            }
            return new Curve(name, title, "arrivals_per_s", "outage", points);
        }

        private BreakingPoint of(AccessCase setUp) {
            return found.computeIfAbsent(
                    setUp,
                    unused -> BreakingPoint.find(
                            bench,
                            bench.scenario("reports.yaml").with(setUp.changes()),
                            setUp.model().capacityPerS()));
        }
    }
}
