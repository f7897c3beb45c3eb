package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.internal.output.RunCharts;
import org.meterwave.testbed.internal.output.RunReport;
import org.meterwave.testbed.internal.output.page.Chart;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.record.ledger.LatencyCurve;
import org.meterwave.testbed.internal.verdict.statistics.Curve;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** The report.html of a sweep. */
final class SweepReport {
    /** More lines than this cannot be told apart. */
    private static final int MAX_SERIES = 12;

    private static final int MAX_ERRORS = 50;

    private SweepReport() {}

    static String of(SweepResult result) {
        List<String> conclusions = result.conclusions();
        Page.Tone tone = result.passed() ? Page.Tone.PASS : Page.Tone.FAIL;
        Page page = new Page(
                result.points.get(0).scenario.name(),
                "A sweep of " + (result.plan.keys().isEmpty() ? "seeds" : String.join(", ", result.plan.keys())) + ": "
                        + result.runs() + " runs",
                result.hasChecks() || !result.passed() ? tone : Page.Tone.NEUTRAL,
                conclusions.get(0),
                conclusions.subList(1, conclusions.size()));
        List<Chart> charts = new ArrayList<>();
        if (result.points.size() <= MAX_SERIES) {
            Figure.flows(result.points).forEach(flow -> charts.add(distribution(result.points, flow)));
        }
        if (!result.plan.keys().isEmpty()) {
            result.figures.forEach(figure -> charts.add(chart(result, figure)));
        }
        page.section("Results")
                .text("Means over seeds, with Student's 95% intervals.")
                .charts(charts)
                .table(result.table());
        if (!result.errors().isEmpty()) {
            page.section("Runs that did not finish")
                    .code(String.join(
                            "\n", result.errors().stream().limit(MAX_ERRORS).toList()));
        }
        RunReport.repeat(page, result.plan.scenario(), "sweep", result.plan.options());
        return page.html();
    }

    private static Chart distribution(List<Point> points, String flow) {
        List<Check> checks = points.stream()
                .flatMap(point -> point.scenario.allChecks().stream())
                .distinct()
                .toList();
        Chart chart = RunCharts.distribution(flow, checks);
        for (Point point : points) {
            List<double[]> curves = point.runs.values().stream()
                    .flatMap(run -> run.arrivedPercent(flow).stream())
                    .toList();
            double[] mean = new double[LatencyCurve.timesMs().length];
            Arrays.setAll(mean, i -> Estimate.of(curves, curve -> curve[i]).mean());
            chart.series(point.label(), LatencyCurve.timesMs(), mean);
        }
        return chart;
    }

    /** The searched key, or else the first, runs along the chart; the others tell its series apart. */
    private static Chart chart(SweepResult result, Figure figure) {
        int along = result.plan.search().isPresent() ? result.plan.axes().size() : 0;
        Axis axis = result.plan
                .search()
                .map(Search::bounds)
                .orElseGet(() -> result.plan.axes().get(0));
        Optional<String> unit = axis.commonUnit();
        List<Curve.Point> drawn = new ArrayList<>();
        for (Point point : result.points) {
            List<String> others = new ArrayList<>(point.words);
            others.remove(along);
            String value = point.values.get(along);
            drawn.add(new Curve.Point(
                    String.join(", ", others),
                    unit.isPresent() ? Axis.numberIn(value) : axis.values().indexOf(value),
                    figure.at(point)));
        }
        List<String> series = drawn.stream().map(Curve.Point::series).distinct().toList();
        drawn.removeIf(point -> series.indexOf(point.series()) >= MAX_SERIES);
        String title = figure.label() + (series.size() > MAX_SERIES ? ", the first " + MAX_SERIES + " series" : "");
        String xLabel = axis.key()
                + unit.filter(symbol -> !symbol.isEmpty())
                        .map(symbol -> " (" + symbol + ")")
                        .orElse("");
        return Chart.of(
                new Curve(figure.path(), title, xLabel, figure.label(), drawn),
                unit.isPresent() ? List.of() : axis.values());
    }
}
