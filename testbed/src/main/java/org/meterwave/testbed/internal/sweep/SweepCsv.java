package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import org.meterwave.testbed.internal.output.file.CsvWriter;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** A sweep as two tidy tables, with a column for each varied key and a row for each figure of summary.json. */
final class SweepCsv {
    private SweepCsv() {}

    static void write(SweepResult result, OutputFolder folder) {
        List<String> figures = result.allFigures();
        try (CsvWriter means = open(result, folder, "sweep.csv", "figure", "mean", "half_width_95", "runs");
                CsvWriter runs = open(result, folder, "runs.csv", "seed", "figure", "value")) {
            for (Point point : result.points) {
                for (String figure : figures) {
                    Estimate estimate = point.estimate(figure);
                    point.values.forEach(means::text);
                    means.text(figure)
                            .rounded(estimate.mean(), 6)
                            .rounded(estimate.halfWidth(), 6)
                            .number(estimate.count())
                            .endRow();
                }
                point.runs.forEach((seed, run) -> figures.forEach(figure -> {
                    point.values.forEach(runs::text);
                    runs.number(seed).text(figure).number(run.figure(figure)).endRow();
                }));
            }
        }
    }

    private static CsvWriter open(SweepResult result, OutputFolder folder, String name, String... columns) {
        List<String> headings = new ArrayList<>(result.plan.keys());
        headings.addAll(List.of(columns));
        return new CsvWriter(folder.file(name), headings);
    }
}
