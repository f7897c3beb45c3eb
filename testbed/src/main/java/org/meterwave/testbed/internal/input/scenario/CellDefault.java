package org.meterwave.testbed.internal.input.scenario;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A key that holds for every cell which has no value of its own.
 *
 * @param key its path in a scenario
 * @param ownKey the key of a cell that takes its place
 * @param hasOwn whether a cell has that key
 */
record CellDefault(String key, String ownKey, Predicate<CellSettings> hasOwn) {
    static final List<CellDefault> ALL = List.of(
            new CellDefault("radio", "radio", cell -> cell.radio().isPresent()),
            new CellDefault("meters.count", "meters", cell -> cell.meters().isPresent()));

    boolean reachesAll(List<CellSettings> cells) {
        return cells.stream().noneMatch(hasOwn);
    }

    boolean reachesNone(List<CellSettings> cells) {
        return cells.stream().allMatch(hasOwn);
    }

    /** What to tell someone who has set it, if it does not reach all cells. */
    String problem(List<CellSettings> cells) {
        List<CellSettings> own = cells.stream().filter(hasOwn).toList();
        String effect = reachesNone(cells)
                ? "has no effect, as every cell has its own"
                : "has no effect on the cells that have their own ("
                        + own.stream().map(CellSettings::name).collect(Collectors.joining(", ")) + ")";
        return effect + "; set cells." + cells.indexOf(own.get(0)) + "." + ownKey + " for the first of them";
    }
}
