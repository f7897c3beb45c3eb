package org.meterwave.testbed.internal.output.page;

import static org.meterwave.testbed.internal.text.Json.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Json;

/** The blocks under one heading of a {@link Page}. */
public final class Section {
    final List<Map<String, Object>> blocks = new ArrayList<>();

    /**
     * One bar, cut into pieces.
     *
     * @param label to its left
     * @param pieces the length of each, as a share of the longest possible bar
     * @param value to its right
     */
    @SuppressWarnings("ArrayRecordComponent") // Bars are drawn, never compared.
    public record Bar(String label, double[] pieces, String value) {}

    Section() {}

    /** Adds a paragraph. */
    public Section text(String text) {
        return add("paragraph", object("text", text));
    }

    /** Adds text whose lines and spaces matter. */
    public Section code(String text) {
        return add("code", object("text", text));
    }

    /** Adds a table. */
    public Section table(TextTable table) {
        List<List<Map<String, Object>>> rows = table.cells().stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(i -> object("text", row.get(i), "number", table.isRightAligned(i)))
                        .toList())
                .toList();
        return add(
                "table",
                object(
                        "head",
                        rows.get(0),
                        "rows",
                        rows.stream()
                                .skip(1)
                                .map(cells -> object("cells", cells))
                                .toList()));
    }

    /** Adds bars. Each piece has the colour of its place, and {@code names} makes a legend of those that appear. */
    public Section bars(List<String> names, List<Bar> bars) {
        List<Map<String, Object>> legend = IntStream.range(0, names.size())
                .filter(i -> bars.stream().anyMatch(bar -> bar.pieces()[i] > 0))
                .mapToObj(i -> object("name", names.get(i), "colour", i))
                .toList();
        return add(
                "bars",
                object("legend", legend, "rows", bars.stream().map(Section::row).toList()));
    }

    /** Adds charts, side by side where there is room. */
    public Section charts(List<Chart> charts) {
        return add(
                "charts",
                object(
                        "figures",
                        charts.stream()
                                .map(chart -> object(
                                        "caption",
                                        chart.title(),
                                        "json",
                                        Json.compact(chart.tree()).replace("<", "\\u003c")))
                                .toList()));
    }

    private static Map<String, Object> row(Bar bar) {
        List<Map<String, Object>> pieces = IntStream.range(0, bar.pieces().length)
                .filter(i -> bar.pieces()[i] > 0)
                .mapToObj(i -> object("colour", i, "width", Format.number(bar.pieces()[i] * 100, 3)))
                .toList();
        return object("label", bar.label(), "value", bar.value(), "pieces", pieces);
    }

    private Section add(String kind, Map<String, Object> block) {
        blocks.add(object(kind, block));
        return this;
    }
}
