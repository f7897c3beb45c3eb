package org.meterwave.testbed.internal.study.paper.lte;

import static org.meterwave.testbed.internal.study.Kind.MODEL;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;
import org.meterwave.testbed.result.Summary;

/** Random access under a burst of devices, as in 3GPP TR 37.868. The reference is a model, not the report's table. */
public final class RachBurst implements Study {
    private static final String COUNTERS = "cells.0.counters.";

    private record Reference(int devices, double successPercent, double marginPoints, double preambles) {}

    private static final List<Reference> REFERENCES = List.of(
            new Reference(5000, 100, 0.5, 1.55),
            new Reference(10_000, 100, 0.5, 1.76),
            new Reference(30_000, 31, 4, 3.47));

    /** The study. */
    public RachBurst() {}

    @Override
    public String name() {
        return "rach-burst";
    }

    @Override
    public String citation() {
        return "an independent Monte Carlo simulation with the parameters of 3GPP TR 37.868,"
                + " taken from secondary sources";
    }

    @Override
    public void run(Bench bench) {
        List<Curve.Point> points = new ArrayList<>();
        for (int devices = 5000; devices <= 30_000; devices += bench.quick() ? 25_000 : 5000) {
            List<Summary> runs = bench.seeds(
                    bench.scenario("burst.yaml").with("traffic.0.devices=" + devices), bench.quick() ? 1 : 5);
            Estimate success = Estimate.of(
                    runs, run -> 100 * run.figure("flows.report.delivered") / run.figure("flows.report.generated"));
            Estimate preambles = Estimate.of(
                    runs,
                    run -> run.figure(COUNTERS + "access_attempts_of_successes")
                            / run.figure(COUNTERS + "access_successes"));
            points.add(new Curve.Point("cell", devices, success));
            for (Reference reference : REFERENCES) {
                if (reference.devices == devices) {
                    bench.add(Comparison.absolute(
                            MODEL,
                            "Success (%), " + devices + " devices",
                            reference.successPercent,
                            success,
                            reference.marginPoints,
                            "points"));
                    bench.add(Comparison.relative(
                            MODEL,
                            "Preambles for each success, " + devices + " devices",
                            reference.preambles,
                            preambles,
                            0.05));
                }
            }
        }
        bench.add(new Curve("success", "Access success in a burst of 10 s", "devices", "success_percent", points));
    }
}
