package org.meterwave.testbed.internal.record.load;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Keeps a long run's samples in bounded memory: all of them coarsely, and the busiest stretch in full. */
final class Samples {
    private static final int OVERVIEW_POINTS = 600;
    private static final int DETAIL_BEFORE = 40;
    private static final int DETAIL_AFTER = 140;

    private final List<Timeline.Quantity> quantities;
    private final double stepS;
    private final int stepsPerPoint;
    private final List<double[]> overview = new ArrayList<>();
    private final Deque<double[]> recent = new ArrayDeque<>();
    private List<double[]> detail = new ArrayList<>();
    private long detailStart;
    private double busiest = -1;
    private long count;

    Samples(List<Timeline.Quantity> quantities, double stepS, long expectedSteps) {
        this.quantities = quantities;
        this.stepS = stepS;
        this.stepsPerPoint = (int) ((expectedSteps + OVERVIEW_POINTS - 1) / OVERVIEW_POINTS);
    }

    /** Adds a value of each quantity. The stretch around the sample with the highest score is kept in full. */
    void add(double[] sample, double score) {
        int stepsInPoint = (int) (count % stepsPerPoint);
        if (stepsInPoint == 0) {
            overview.add(new double[sample.length]);
        }
        double[] mean = overview.get(overview.size() - 1);
        for (int i = 0; i < sample.length; i++) {
            mean[i] += (sample[i] - mean[i]) / (stepsInPoint + 1);
        }
        if (score > busiest) {
            busiest = score;
            detail = new ArrayList<>(recent);
            detailStart = count - recent.size();
        }
        if (detail.size() < DETAIL_BEFORE + DETAIL_AFTER) {
            detail.add(sample);
        }
        recent.add(sample);
        if (recent.size() > DETAIL_BEFORE) {
            recent.remove();
        }
        count++;
    }

    Timeline overview() {
        return timeline(0, stepS * stepsPerPoint, overview);
    }

    Timeline detail() {
        return timeline((double) detailStart * stepS, stepS, detail);
    }

    private Timeline timeline(double startS, double pointS, List<double[]> points) {
        Map<Timeline.Quantity, double[]> series = new LinkedHashMap<>();
        for (int i = 0; i < quantities.size(); i++) {
            int column = i;
            if (points.stream().anyMatch(point -> point[column] > 0)) {
                series.put(
                        quantities.get(i),
                        points.stream().mapToDouble(point -> point[column]).toArray());
            }
        }
        return new Timeline(startS, pointS, series);
    }
}
