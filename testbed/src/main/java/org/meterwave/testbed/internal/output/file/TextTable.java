package org.meterwave.testbed.internal.output.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meterwave.testbed.internal.text.Format;

/** A table for the terminal. A heading that starts with {@code >} aligns its column to the right. */
public final class TextTable {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** A table with these headings and no rows yet. */
    public TextTable(String... headings) {
        this.headings = List.of(headings);
        rows.add(this.headings.stream()
                .map(heading -> heading.replaceFirst("^>", ""))
                .toList());
    }

    /** Adds a row, with a cell for each heading. */
    public TextTable row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> Format.printable(cell.toString()))
                .toList());
        return this;
    }

    /** The headings, then each row. */
    public List<List<String>> cells() {
        return List.copyOf(rows);
    }

    /** Whether a column is aligned to the right. */
    public boolean isRightAligned(int column) {
        return headings.get(column).startsWith(">");
    }

    /** A blank line, the first heading as a title, and the rows; or nothing if there are no rows. */
    public String underTitle() {
        return rows.size() == 1 ? "" : "\n" + headings.get(0) + "\n" + lines(rows.subList(1, rows.size()));
    }

    /** The lines of the table, each ending with a line feed. */
    @Override
    public String toString() {
        return lines(rows);
    }

    private String lines(List<List<String>> shown) {
        int[] widths = new int[headings.size()];
        for (List<String> row : shown) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : shown) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(isRightAligned(i) ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
