package org.meterwave.testbed.internal.verdict.statistics;

import java.util.List;

/**
 * Estimates against a quantity that was varied: one chart.
 *
 * @param name for its file, in kebab case
 * @param title for people
 * @param xLabel with its unit
 * @param yLabel with its unit
 * @param points in the order in which each series is drawn
 */
public record Curve(String name, String title, String xLabel, String yLabel, List<Point> points) {
    /** One point of a named series. */
    public record Point(String series, double x, Estimate y) {}
}
