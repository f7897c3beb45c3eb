package org.meterwave.testbed.internal.study;

import java.util.List;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.output.file.CsvWriter;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.verdict.statistics.Curve;

/** Writes validation.csv, report.html, and each study's curves and scenarios under its name. */
public final class ValidationFiles {
    private ValidationFiles() {}

    /** Writes the files and puts them in place. */
    public static void commit(OutputFolder folder, List<Validation> results) {
        List<String> headings = List.of("study", "quantity", "paper", "ours", "tolerance", "verdict", "cause", "kind");
        try (CsvWriter table = new CsvWriter(folder.file("validation.csv"), headings)) {
            for (Validation result : results) {
                String study = result.study().name();
                for (Comparison row : result.rows()) {
                    table.text(study)
                            .text(row.what())
                            .text(row.paper())
                            .text(row.ours())
                            .text(row.tolerance());
                    table.text(row.verdict())
                            .text(row.cause().orElse(""))
                            .text(Spelling.label(row.kind()))
                            .endRow();
                }
                result.curves().forEach(curve -> write(folder, study + "-" + curve.name() + ".csv", curve));
                result.scenarios().forEach((name, yaml) -> folder.write(study + "-" + name, yaml));
            }
        }
        folder.write("report.html", ValidationReport.of(results));
        folder.commit(List.of());
    }

    private static void write(OutputFolder folder, String name, Curve curve) {
        List<String> headings = List.of("series", curve.xLabel(), curve.yLabel(), "half_width_95", "runs");
        try (CsvWriter csv = new CsvWriter(folder.file(name), headings)) {
            for (Curve.Point point : curve.points()) {
                csv.text(point.series()).number(point.x()).rounded(point.y().mean(), 6);
                csv.rounded(point.y().halfWidth(), 6).number(point.y().count()).endRow();
            }
        }
    }
}
