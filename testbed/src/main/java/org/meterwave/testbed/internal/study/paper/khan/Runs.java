package org.meterwave.testbed.internal.study.paper.khan;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;
import org.meterwave.testbed.result.Summary;

/** The runs of one case, one for each seed. */
record Runs(List<Summary> summaries) {
    private static final int SEEDS = 3;

    static Runs of(Bench bench, String file, String... changes) {
        return new Runs(bench.seeds(bench.scenario(file).with(changes), bench.quick() ? 1 : SEEDS));
    }

    Estimate estimate(ToDoubleFunction<Summary> figure) {
        return Estimate.of(summaries, figure);
    }

    Estimate figure(String path) {
        return estimate(run -> run.figure(path));
    }

    Estimate meanMs(String flow) {
        return figure("flows." + flow + ".latency_ms.mean");
    }

    /** From a packet's arrival to the frame that answers its code. */
    Estimate accessMs(String flow) {
        return figure("flows." + flow + ".mean_delay_ms.random_access");
    }

    /** The mean latency without one of its parts. */
    Estimate meanMsWithout(String flow, String part) {
        return estimate(run -> run.figure("flows." + flow + ".latency_ms.mean")
                - run.figure("flows." + flow + ".mean_delay_ms." + part));
    }

    /** The longest latency of all runs. */
    Estimate maxMs(String flow) {
        return Estimate.of(summaries.stream()
                .mapToDouble(run -> run.figure("flows." + flow + ".latency_ms.max"))
                .max()
                .orElseThrow());
    }

    /** The share of messages that met the deadline of the scenario's first check. */
    Estimate onTimePercent() {
        return figure("checks.0.achieved").times(100);
    }
}
