package org.meterwave.testbed.internal.input.map;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.scenario.CellSettings;

/** The cells that one item of a scenario's {@code cells} stands for: its copies, or the rows of its file. */
public final class CellList {
    private static final int MAX_CELLS = 20_000;
    private static final Column NAME =
            Column.required("cell").or("cell(id|name)", "name", "(site|tower|enb|enodeb)(id|name)?", "id");

    /** One cell, and where its base station stands if that is known. */
    public record Named(String name, Optional<Location> location) {}

    private CellList() {}

    /** In the order of the copies or the rows. */
    public static List<Named> of(CellSettings settings) {
        Optional<Location> location = settings.latitude()
                .map(latitude -> new Location(latitude, settings.longitude().orElseThrow()));
        return settings.file()
                .map(CellList::read)
                .orElseGet(() -> IntStream.range(0, settings.copies())
                        .mapToObj(copy -> new Named(settings.nameOf(copy), location))
                        .toList());
    }

    /** Reads a list of base stations, or refuses it with a {@code SettingException}. */
    public static List<Named> read(Path file) {
        Map<String, Named> cells = new LinkedHashMap<>();
        CsvFile.read(file, List.of(NAME, Location.LATITUDE, Location.LONGITUDE), row -> {
            String name = row.required(NAME);
            Location location = Location.of(row)
                    .orElseThrow(() ->
                            row.refusal(Location.LATITUDE, "is missing; a cell needs its latitude and longitude"));
            if (cells.put(name, new Named(name, Optional.of(location))) != null) {
                throw row.refusal(NAME, name + " is listed twice");
            } else if (cells.size() > MAX_CELLS) {
                throw row.refusal(NAME, "more cells than the limit of " + MAX_CELLS);
            }
        });
        if (cells.isEmpty()) {
            throw TextFile.refusal(file, "lists no cells");
        }
        return List.copyOf(cells.values());
    }
}
