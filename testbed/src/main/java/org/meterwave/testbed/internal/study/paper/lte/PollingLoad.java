package org.meterwave.testbed.internal.study.paper.lte;

import java.util.List;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;
import org.meterwave.testbed.result.Summary;

/** The runs of one of Pham's loads, one for each seed. */
record PollingLoad(int users, int meters, List<Summary> runs) {
    static PollingLoad run(Bench bench, int users, int meters, String... changes) {
        ScenarioSource scenario = bench.scenario("polling.yaml")
                .with("meters.count=" + meters, users == 0 ? "traffic=[]" : "traffic.0.users=" + users)
                .with(changes);
        return new PollingLoad(users, meters, bench.seeds(scenario, bench.quick() ? 1 : 5));
    }

    Estimate of(Metric metric) {
        return Estimate.of(runs, metric);
    }
}
