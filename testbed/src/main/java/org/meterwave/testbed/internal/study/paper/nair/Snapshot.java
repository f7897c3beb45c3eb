package org.meterwave.testbed.internal.study.paper.nair;

import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.result.Summary;

/**
 * What the thesis reports of one run. Shares are in percent.
 *
 * @param affected the meters that lost power
 * @param success the share of their notifications that arrived
 * @param reliability the share that arrived within 20 s
 * @param p95Seconds of those that arrived
 */
record Snapshot(
        double meters,
        double inFirstLevel,
        double inSecondLevel,
        double affected,
        double success,
        double reliability,
        double p95Seconds) {
    static Snapshot of(Findings run) {
        Summary summary = run.summary();
        return new Snapshot(
                summary.figure("meters.count"),
                percentInLevel(run, 0),
                percentInLevel(run, 1),
                summary.figure("flows.notification.generated"),
                100 * summary.figure("flows.notification.success_rate"),
                100 * summary.figure("checks.0.achieved"),
                summary.figure("flows.notification.latency_ms.p95") / 1000);
    }

    private static double percentInLevel(Findings run, int level) {
        return run.fleet().meters().stream()
                .mapToInt(meter -> meter.device().link().budget().coverageLevel() == level ? 100 : 0)
                .average()
                .orElseThrow();
    }
}
