package org.meterwave.testbed.internal.input.outage;

import java.util.List;
import java.util.Optional;
import org.meterwave.meters.grid.Place;
import org.meterwave.testbed.internal.input.file.Row;

/**
 * The smallest thing that a row names. Beside a meter, its feeder only says where it is.
 *
 * @param name empty for the whole fleet, in a record that names no places
 * @param place the grid's names in the row
 */
public record Spot(Level level, String name, Place place) {
    static final Spot EVERYWHERE = new Spot(Level.AREA, "", new Place("", ""));
    private static final List<Level> LEVELS = List.of(Level.values());

    static Optional<Spot> of(Row row) {
        for (Level level : LEVELS) {
            String name = name(row, level);
            if (!name.isEmpty()) {
                return Optional.of(new Spot(
                        level,
                        name,
                        new Place(name(row, Level.SUBSTATION), name(row, Level.FEEDER), name(row, Level.TRANSFORMER))));
            }
        }
        return Optional.empty();
    }

    /** A short word such as NA could be a name, but a database's NULL is none. */
    private static String name(Row row, Level level) {
        return row.text(level.column())
                .filter(text -> !text.equalsIgnoreCase("null"))
                .orElse("");
    }
}
