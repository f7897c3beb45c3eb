package org.meterwave.testbed.internal.input.file;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a {@link Table} of fixed columns in one go. Other columns and empty rows are passed over. */
public final class CsvFile {
    /**
     * Where there are both, a heading may be misspelt.
     *
     * @param passedOver the file's headings that are no column's
     * @param absent the optional columns that the file lacks
     */
    public record Unmatched(List<String> passedOver, List<String> absent) {}

    private CsvFile() {}

    /** Hands over each row below the header, and tells which columns it found no match for. */
    public static Unmatched read(Path file, List<Column> columns, Consumer<Row> each) {
        Table table = Table.open(file, Optional.empty(), headings -> {
            Map<Column, Integer> found = Column.places(columns, headings, Map.of(), twice -> {});
            return isComplete(columns, found) ? found.size() : 0;
        });
        Map<Column, Integer> places = Column.places(columns, table.headings(), Map.of(), twice -> {
            throw table.refusal("has two columns for " + twice.name());
        });
        if (!isComplete(columns, places)) {
            throw TextFile.refusal(
                    file,
                    "has no header line with the columns "
                            + columns.stream()
                                    .filter(Column::required)
                                    .map(Column::name)
                                    .collect(Collectors.joining(", ")));
        }
        Map<Column, Integer> inferred = new HashMap<>(places);
        inferred.entrySet()
                .removeIf(place -> place.getKey().owns(table.headings().get(place.getValue())));
        if (!inferred.isEmpty()) {
            Notes.LOG.say(file, "taking the columns " + table.describe(inferred));
        }
        table.read(
                places,
                refusal -> {
                    throw refusal;
                },
                row -> {
                    each.accept(row);
                    return true;
                });
        return new Unmatched(
                table.unused(places),
                columns.stream()
                        .filter(c -> !places.containsKey(c))
                        .map(Column::name)
                        .toList());
    }

    private static boolean isComplete(List<Column> columns, Map<Column, Integer> places) {
        return columns.stream().filter(Column::required).allMatch(places::containsKey);
    }
}
