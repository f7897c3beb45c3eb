package org.meterwave.testbed.internal.verdict.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.meterwave.testbed.internal.text.Format;

/**
 * A mean over independent runs.
 *
 * @param mean NaN if no run gave a value
 * @param halfWidth of Student's 95 % interval; NaN with fewer than two values
 * @param count how many runs gave a value
 */
public record Estimate(double mean, double halfWidth, int count) {
    /** Student's quantiles by degrees of freedom. Each takes a numerical search. */
    private static final Map<Integer, Double> T_975 = new ConcurrentHashMap<>();

    /** From the values of runs. A NaN, from a run that has no such value, is left out. */
    public static Estimate of(double... values) {
        SummaryStatistics statistics = new SummaryStatistics();
        Arrays.stream(values).filter(Double::isFinite).forEach(statistics::addValue);
        int count = (int) statistics.getN();
        double t = count < 2
                ? Double.NaN
                : T_975.computeIfAbsent(
                        count - 1, freedom -> new TDistribution(null, freedom).inverseCumulativeProbability(0.975));
        return new Estimate(statistics.getMean(), t * statistics.getStandardDeviation() / Math.sqrt(count), count);
    }

    /** From one figure of each run. */
    public static <T> Estimate of(List<T> runs, ToDoubleFunction<T> figure) {
        return of(runs.stream().mapToDouble(figure).toArray());
    }

    /** In another unit, such as percent. */
    public Estimate times(double factor) {
        return new Estimate(mean * factor, halfWidth * Math.abs(factor), count);
    }

    /** The mean to four digits, and the interval if there is one. */
    @Override
    public String toString() {
        return Format.number(mean, 4) + (Double.isNaN(halfWidth) ? "" : " +/- " + Format.number(halfWidth, 2));
    }
}
