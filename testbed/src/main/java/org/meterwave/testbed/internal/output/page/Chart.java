package org.meterwave.testbed.internal.output.page;

import static org.meterwave.testbed.internal.text.Json.object;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.verdict.statistics.Curve;

/** What charts.js needs to draw one chart. */
public final class Chart {
    private static final MathContext DRAWN_DIGITS = new MathContext(6);

    private final String title;
    private final Map<String, Object> tree;
    private final List<Map<String, Object>> series = new ArrayList<>();
    private final List<Map<String, Object>> marks = new ArrayList<>();

    /** How a chart's series are drawn. */
    public enum Kind {
        /** Lines. */
        LINES,
        /** Lines that rise to 100 %, over a logarithmic axis of milliseconds. */
        DISTRIBUTION,
        /** Points with intervals, joined by lines. */
        ESTIMATES,
        /** Columns with intervals, over named categories. */
        COLUMNS,
        /** Points on equal axes. */
        MAP
    }

    /** A chart with no series yet. The labels name their units. */
    public Chart(Kind kind, String title, String xLabel, String yLabel) {
        this.title = title;
        tree = object(
                "kind", Spelling.label(kind), "xLabel", xLabel, "yLabel", yLabel, "series", series, "marks", marks);
    }

    /** A chart of estimates. With categories, each x is the index of one, and they are drawn as columns. */
    public static Chart of(Curve curve, List<String> categories) {
        Chart chart = new Chart(
                categories.isEmpty() ? Kind.ESTIMATES : Kind.COLUMNS, curve.title(), curve.xLabel(), curve.yLabel());
        chart.tree.put("categories", categories);
        Map<String, List<Curve.Point>> bySeries = new LinkedHashMap<>();
        curve.points().stream()
                .sorted((a, b) -> Double.compare(a.x(), b.x()))
                .forEach(point -> bySeries.computeIfAbsent(point.series(), unused -> new ArrayList<>())
                        .add(point));
        bySeries.forEach((name, points) -> chart.series.add(object(
                "name", name,
                "x", drawn(points.stream().mapToDouble(Curve.Point::x).toArray()),
                "y",
                        drawn(points.stream()
                                .mapToDouble(point -> point.y().mean())
                                .toArray()),
                "interval",
                        drawn(points.stream()
                                .mapToDouble(point -> point.y().halfWidth())
                                .toArray()))));
        return chart;
    }

    /** Adds a series. On a map, one with no points keeps its colour free and stays out of the legend. */
    public Chart series(String name, double[] x, double[] y) {
        series.add(object("name", name, "x", drawn(x), "y", drawn(y)));
        return this;
    }

    /** Marks a target: a line at x, and a point on it at y. */
    public Chart mark(double x, double y, String label) {
        marks.add(object("x", x, "y", y, "label", label));
        return this;
    }

    String title() {
        return title;
    }

    Map<String, Object> tree() {
        return tree;
    }

    private static double[] drawn(double[] values) {
        return Arrays.stream(values)
                .map(value -> Double.isFinite(value) ? new BigDecimal(value, DRAWN_DIGITS).doubleValue() : value)
                .toArray();
    }
}
