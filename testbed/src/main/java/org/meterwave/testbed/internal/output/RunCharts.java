package org.meterwave.testbed.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.output.page.Chart;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.LatencyCurve;
import org.meterwave.testbed.internal.record.load.Timeline;
import org.meterwave.testbed.internal.record.load.Timeline.Kind;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.MeterScores;

/** The charts of a run's report. */
public final class RunCharts {
    private static final int MAX_MAP_POINTS = 20_000;
    private static final int MAX_FLOWS = 24;

    private RunCharts() {}

    /** An empty chart of how soon a flow's messages arrive, with the deadlines of its checks drawn in. */
    public static Chart distribution(String flow, List<Check> checks) {
        Chart chart = new Chart(Chart.Kind.DISTRIBUTION, flow, "time (logarithmic)", "messages arrived (%)");
        checks.stream()
                .filter(check -> check.flow().equals(flow))
                .forEach(check -> chart.mark(
                        (double) check.limit().toNanos() / 1e6,
                        check.share() * 100,
                        check.shareInWords() + " within " + check.limitInWords()));
        return chart;
    }

    /** Flows with checks come first. */
    static List<Chart> latencies(Findings run) {
        List<Check> checks = run.verdicts().stream().map(Verdict::check).toList();
        List<Chart> charts = new ArrayList<>();
        List<FlowAccount> flows = new ArrayList<>(run.ledger().flows());
        flows.sort(Comparator.comparing(
                flow -> checks.stream().noneMatch(check -> check.flow().equals(flow.name()))));
        for (FlowAccount flow : flows.stream()
                .filter(flow -> flow.generated() > 0)
                .limit(MAX_FLOWS)
                .toList()) {
            Chart chart = distribution(flow.name(), checks)
                    .series(
                            "whole latency",
                            LatencyCurve.timesMs(),
                            LatencyCurve.percent(flow.latency(), flow.generated()));
            if (checks.stream()
                    .anyMatch(check -> check.flow().equals(flow.name())
                            && check.transferClass().isPresent())) {
                chart.series(
                        "slower direction",
                        LatencyCurve.timesMs(),
                        LatencyCurve.percent(flow.transfer(), flow.generated()));
            }
            charts.add(chart);
        }
        return charts;
    }

    static void timelines(Page page, Findings run) {
        Timeline whole = run.load().overview();
        Timeline burst = run.load().busiestStretch();
        if (burst.stepS() < whole.stepS()) {
            page.section("The busiest minutes")
                    .text("Around the moment when the most packets were waiting, in steps of "
                            + Format.millis(burst.stepS() * 1000) + ".")
                    .charts(timeline(burst));
        }
        page.section("The whole run")
                .text("In steps of " + Format.millis(whole.stepS() * 1000) + ".")
                .charts(timeline(whole));
    }

    static void map(Page page, Findings run) {
        List<FleetMeter> meters = run.fleet().meters();
        if (meters.isEmpty()) {
            return;
        }
        int stride = (meters.size() + MAX_MAP_POINTS - 1) / MAX_MAP_POINTS;
        MeterScores scores = run.scores();
        String met = scores.check().isPresent() ? "in time" : "delivered";
        List<String> names = List.of("all " + met, "some " + met, "none " + met, "no messages", "out of coverage");
        List<List<FleetMeter>> groups = names.stream()
                .<List<FleetMeter>>map(unused -> new ArrayList<>())
                .toList();
        for (int i = 0; i < meters.size(); i += stride) {
            boolean covered = meters.get(i).device().link().budget().inCoverage();
            groups.get(covered ? scores.of(i).ordinal() : names.size() - 1).add(meters.get(i));
        }
        String title = scores.check()
                .map(check -> check.flow() + " within " + check.limitInWords())
                .orElse("All flows");
        Chart map = new Chart(Chart.Kind.MAP, title, "east (km)", "north (km)");
        for (int i = 0; i < names.size(); i++) {
            map.series(
                    names.get(i) + " (" + groups.get(i).size() + ")",
                    groups.get(i).stream()
                            .mapToDouble(
                                    m -> (m.site().centre().xM() + m.position().xM()) / 1000)
                            .toArray(),
                    groups.get(i).stream()
                            .mapToDouble(
                                    m -> (m.site().centre().yM() + m.position().yM()) / 1000)
                            .toArray());
        }
        run.fleet()
                .sites()
                .forEach(site ->
                        map.mark(site.centre().xM() / 1000, site.centre().yM() / 1000, ""));
        page.section("Meters by outcome")
                .text("A diamond is a base station."
                        + (stride > 1 ? " One meter in " + stride + " is drawn and counted." : ""))
                .charts(List.of(map));
    }

    private static List<Chart> timeline(Timeline timeline) {
        List<Chart> charts = new ArrayList<>();
        add(charts, timeline, Kind.ACCESS, "Random access", "preambles or codes per second", 1);
        add(charts, timeline, Kind.LOAD, "Channel load", "in use (%)", 100);
        add(charts, timeline, Kind.QUEUE, "Queues", "packets waiting or on the air", 1);
        add(charts, timeline, Kind.DELIVERED, "Messages heard", "delivered per second", 1);
        add(charts, timeline, Kind.FAILED, "Messages lost", "failed per second", 1);
        return charts;
    }

    private static void add(
            List<Chart> charts, Timeline timeline, Kind kind, String title, String yLabel, double factor) {
        if (timeline.of(kind).isEmpty()) {
            return;
        }
        Chart chart = new Chart(Chart.Kind.LINES, title, "virtual time (s)", yLabel);
        timeline.series().entrySet().stream()
                .filter(series -> series.getKey().kind() == kind)
                .limit(MAX_FLOWS)
                .forEach(series -> {
                    double[] values = series.getValue();
                    chart.series(
                            series.getKey().name(),
                            IntStream.range(0, values.length)
                                    .mapToDouble(i -> timeline.startS() + (i + 0.5) * timeline.stepS())
                                    .toArray(),
                            Arrays.stream(values).map(value -> value * factor).toArray());
                });
        charts.add(chart);
    }
}
