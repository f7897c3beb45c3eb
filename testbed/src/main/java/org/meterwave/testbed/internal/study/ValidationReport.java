package org.meterwave.testbed.internal.study;

import java.util.List;
import org.meterwave.testbed.internal.output.page.Chart;
import org.meterwave.testbed.internal.output.page.Page;
import org.meterwave.testbed.internal.output.page.Section;
import org.meterwave.testbed.internal.text.Version;

/** The report.html of {@code validate}. */
final class ValidationReport {
    private ValidationReport() {}

    static String of(List<Validation> results) {
        boolean passed = results.stream().allMatch(Validation::passed);
        Page page = new Page(
                "Validation against published studies",
                "Meterwave " + Version.current(),
                passed ? Page.Tone.PASS : Page.Tone.FAIL,
                passed ? Tally.of(results).toString() : "A value is out of tolerance, or a known deviation has moved",
                results.stream()
                        .map(result -> result.study().name() + ": " + result.tally())
                        .toList());
        for (Validation result : results) {
            Section section = page.section(result.study().name())
                    .text(result.study().citation())
                    .table(result.table());
            result.notes().forEach(section::text);
            section.charts(result.curves().stream()
                    .map(curve -> Chart.of(curve, List.of()))
                    .toList());
            section.text("To repeat this, with seeds from 1 upward:")
                    .code("meterwave validate " + result.study().name() + (result.quick() ? " --quick" : ""));
        }
        return page.html();
    }
}
