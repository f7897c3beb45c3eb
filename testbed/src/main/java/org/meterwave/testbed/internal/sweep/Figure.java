package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/**
 * A figure of summary.json that a sweep shows.
 *
 * @param path where it is
 * @param label what it is called, with its unit
 * @param factor from the stored unit to the shown one
 */
record Figure(String path, String label, double factor) {
    /** The figures that were asked for; or else each check's share, and the p95 of the flows that matter. */
    static List<Figure> shown(Plan plan, List<Point> points) {
        List<Figure> figures = new ArrayList<>();
        Stream.concat(plan.ranking().map(Plan.Ranking::figure).stream(), plan.figures().stream())
                .distinct()
                .forEach(path -> figures.add(new Figure(path, path, 1)));
        if (!plan.figures().isEmpty()) {
            return figures;
        }
        List<Check> checks = points.get(0).scenario.allChecks();
        boolean sameChecks =
                points.stream().allMatch(point -> point.scenario.allChecks().equals(checks));
        for (int i = 0; i < checks.size(); i++) {
            String name = sameChecks
                    ? checks.get(i).flow() + " within " + checks.get(i).limitInWords()
                    : "check " + i + " met";
            figures.add(new Figure("checks." + i + ".achieved", name + " (%)", 100));
        }
        flows(points)
                .forEach(flow -> figures.add(new Figure("flows." + flow + ".latency_ms.p95", flow + " p95 (ms)", 1)));
        return figures;
    }

    /** The flows that have checks, or with no checks, all that carried messages. */
    static List<String> flows(List<Point> points) {
        List<String> checked = points.stream()
                .flatMap(point -> point.scenario.allChecks().stream())
                .map(Check::flow)
                .distinct()
                .toList();
        return !checked.isEmpty()
                ? checked
                : points.stream()
                        .flatMap(point -> point.scenario.flows().stream()
                                .filter(flow -> point.estimate("flows." + flow + ".generated")
                                                .mean()
                                        > 0))
                        .distinct()
                        .toList();
    }

    /** Whether the interval of every figure that a point has is within a share of its mean. */
    static boolean isPrecise(Plan plan, Point point, double share) {
        return shown(plan, List.of(point)).stream()
                .map(figure -> figure.at(point))
                .allMatch(
                        estimate -> estimate.count() == 0 || estimate.halfWidth() <= share * Math.abs(estimate.mean()));
    }

    Estimate at(Point point) {
        return point.estimate(path).times(factor);
    }
}
