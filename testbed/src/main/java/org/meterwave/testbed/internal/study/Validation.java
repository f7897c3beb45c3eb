package org.meterwave.testbed.internal.study;

import java.util.List;
import java.util.Map;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.verdict.statistics.Curve;

/**
 * How a study came out.
 *
 * @param study what was run
 * @param quick whether only its quick subset was
 * @param rows the paper's values beside ours
 * @param curves the data behind the paper's figures
 * @param scenarios the YAML of each scenario that it used, by file name
 */
public record Validation(
        Study study, boolean quick, List<Comparison> rows, List<Curve> curves, Map<String, String> scenarios) {
    /** Whether it compared anything, and every row is within tolerance or is a deviation that has not moved. */
    public boolean passed() {
        return rows.stream().anyMatch(row -> row.kind() != Kind.PROBE)
                && rows.stream().noneMatch(Comparison::failed);
    }

    /** How many rows of each kind agree, in words. */
    public String tally() {
        return new Tally(rows).toString();
    }

    /** The rows. A deviation refers to one of the {@link #notes}. */
    public TextTable table() {
        TextTable table = new TextTable("", "kind", "paper", "ours (95% interval)", "tolerance", "verdict");
        for (Comparison row : rows) {
            table.row(
                    row.what(),
                    Spelling.label(row.kind()),
                    row.paper(),
                    row.ours(),
                    row.tolerance(),
                    row.verdict() + row.cause().map(cause -> " " + mark(cause)).orElse(""));
        }
        return table;
    }

    /** The causes of the deviations, numbered. */
    public List<String> notes() {
        return causes().stream().map(cause -> mark(cause) + " " + cause).toList();
    }

    /** The table and its notes, for the terminal. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(study.name() + ": " + study.citation() + "\n\n" + table() + "\n");
        notes().forEach(note -> text.append(note).append('\n'));
        return text.append(tally()).append('\n').toString();
    }

    private List<String> causes() {
        return rows.stream().flatMap(row -> row.cause().stream()).distinct().toList();
    }

    private String mark(String cause) {
        return "[" + (causes().indexOf(cause) + 1) + "]";
    }
}
