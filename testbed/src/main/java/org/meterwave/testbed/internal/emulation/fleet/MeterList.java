package org.meterwave.testbed.internal.emulation.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.FleetFile;
import org.meterwave.testbed.internal.input.FleetFile.Listed;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.map.Location;
import org.meterwave.testbed.internal.input.map.Nearest;

/** The meters of {@code meters.file}, and which cell each is in. */
final class MeterList {
    private final Path file;
    private final List<Listed> meters;
    private final Set<String> cells;

    /**
     * A meter that is yet to join its cell.
     *
     * @param location where it really stands, if that is known
     */
    record Planned(Terminal terminal, Site site, Place place, Optional<Location> location) {}

    MeterList(Path file, Set<String> cells) {
        this.file = file;
        this.cells = cells;
        meters = FleetFile.read(file, cells);
    }

    /** Adds a place for each cell that has none, but has meters in degrees: their middle. */
    Map<String, Location> locate(Map<String, Location> given) {
        Map<String, List<Location>> byCell = new LinkedHashMap<>();
        for (Listed meter : meters) {
            if (meter.terminal().position().isEmpty() && !named(meter).isEmpty() && !given.containsKey(named(meter))) {
                meter.location()
                        .ifPresent(location -> byCell.computeIfAbsent(named(meter), unused -> new ArrayList<>())
                                .add(location));
            }
        }
        Map<String, Location> all = new LinkedHashMap<>(given);
        byCell.forEach((cell, places) -> all.put(cell, Location.middle(places)));
        if (!byCell.isEmpty()) {
            Notes.LOG.say(
                    file,
                    "the base station of "
                            + (byCell.size() == 1
                                    ? "'" + byCell.keySet().iterator().next() + "'"
                                    : "each of " + byCell.size() + " cells")
                            + " stands in the middle of its meters. Give a cell its latitude and longitude"
                            + " to put it elsewhere");
        }
        return all;
    }

    /** A meter that names no cell goes to the nearest. */
    List<Planned> plan(Map<String, Site> sites, Map<String, Location> located) {
        Optional<Nearest> nearest =
                located.size() == cells.size() ? Optional.of(new Nearest(located)) : Optional.empty();
        List<Planned> planned = new ArrayList<>(meters.size());
        for (Listed meter : meters) {
            String cell = !named(meter).isEmpty()
                    ? named(meter)
                    : meter.location()
                            .filter(unused -> meter.terminal().position().isEmpty())
                            .flatMap(place -> nearest.map(all -> all.to(place)))
                            .orElseThrow(() -> refusal(
                                    meter,
                                    "cell",
                                    "is empty. Name the meter's cell, or give it and every cell a"
                                            + " latitude and longitude"));
            Optional<Location> mast = Optional.ofNullable(located.get(cell));
            Terminal terminal = meter.terminal();
            Optional<Location> location = meter.location()
                    .or(() -> meter.terminal().position().flatMap(offset -> mast.map(at -> at.movedBy(offset))));
            if (terminal.position().isEmpty() && location.isPresent()) {
                terminal = terminal.at(position(meter, mast.orElseThrow(), location.get(), cell));
            }
            planned.add(new Planned(terminal, Objects.requireNonNull(sites.get(cell)), meter.place(), location));
        }
        long unplaced = planned.stream()
                .filter(meter -> meter.terminal().position().isEmpty())
                .count();
        if (unplaced > 0 && planned.stream().anyMatch(meter -> meter.location().isPresent())) {
            Notes.LOG.warn(
                    file, "it gives no place for " + unplaced + " of its meters, so their cells place them at random");
        }
        return planned;
    }

    private Position position(Listed meter, Location mast, Location location, String cell) {
        double distanceM = mast.point().distanceM(location.point());
        if (distanceM > FleetFile.MAX_DISTANCE_M) {
            throw refusal(
                    meter,
                    "latitude",
                    "puts the meter " + Math.round(distanceM / 1000) + " km from the base station of '" + cell
                            + "'; see that latitude and longitude are not swapped, and are not 0 for an unknown place");
        }
        return mast.offsetOf(location);
    }

    private String named(Listed meter) {
        return cells.size() == 1 ? cells.iterator().next() : meter.cell();
    }

    private SettingException refusal(Listed meter, String column, String problem) {
        return new SettingException(TextFile.origin(file, meter.line()), column, problem);
    }
}
