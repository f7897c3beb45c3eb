package org.meterwave.testbed.internal.emulation.event;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meterwave.meters.grid.Element;
import org.meterwave.meters.grid.Grid;
import org.meterwave.meters.grid.Place;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.input.outage.Level;
import org.meterwave.testbed.internal.input.outage.Names;
import org.meterwave.testbed.internal.input.outage.Spot;
import org.meterwave.testbed.internal.input.scenario.Event;

/** Finds parts of a fleet's grid by name. A name that it lacks is an {@code IllegalArgumentException} with a hint. */
public final class Areas implements Names {
    private static final List<Level> NAMED = List.of(Level.METER, Level.TRANSFORMER, Level.FEEDER, Level.SUBSTATION);

    private final Fleet fleet;
    private final Grid grid;
    private final boolean hasSubstations;
    private final boolean hasFeeders;
    private final Map<String, Integer> metersById = new LinkedHashMap<>();

    Areas(Fleet fleet) {
        this.fleet = fleet;
        this.grid = fleet.grid();
        hasSubstations = !grid.substations().isEmpty();
        hasFeeders = !grid.feeders().isEmpty();
    }

    /** One meter. */
    public Area meter(String id) {
        return Area.ofMeter(indexOf(id));
    }

    @Override
    public boolean has(Level level, String name) {
        return switch (level) {
            case METER -> metersById().containsKey(name);
            case TRANSFORMER -> grid.hasTransformer(name);
            case FEEDER -> grid.hasFeeder(name);
            case SUBSTATION -> grid.element(new Place(name, "")).isPresent();
            case ELEMENT, AREA -> name.isEmpty() || NAMED.stream().anyMatch(named -> has(named, name));
        };
    }

    @Override
    public boolean has(Spot spot) {
        return has(spot.level(), fullName(spot));
    }

    @Override
    public boolean hasTransformers() {
        return !grid.transformers().isEmpty();
    }

    /** What a row of a record names. */
    Area of(Spot spot) {
        return spot.name().isEmpty() ? everything() : of(spot.level(), fullName(spot));
    }

    private Area of(Level level, String name) {
        return switch (level) {
            case METER -> meter(name);
            case TRANSFORMER -> Area.of(grid.transformer(name));
            case FEEDER -> Area.of(grid.feeder(name));
            case SUBSTATION -> Area.of(grid.substation(name));
            case ELEMENT, AREA -> any(name);
        };
    }

    /** With the names above it, as far as the fleet has those levels. */
    private String fullName(Spot spot) {
        Place place = spot.place();
        String substation = hasSubstations ? place.substation() : "";
        return switch (spot.level()) {
            case TRANSFORMER -> new Place(substation, hasFeeders ? place.feeder() : "", spot.name()).fullName();
            case FEEDER -> new Place(substation, spot.name()).fullName();
            default -> spot.name();
        };
    }

    /** Every meter and concentrator. */
    Area everything() {
        List<Element> elements = new ArrayList<>(grid.substations());
        elements.addAll(grid.feeders());
        return new Area(
                elements, IntStream.range(0, fleet.meters().size()).boxed().toList());
    }

    /** What the keys of an event name. A mistake is a {@link SettingException} for a key below {@code path}. */
    public Area of(Event.Target target, long seed, String path) {
        if (target.isEverything()) {
            return everything();
        }
        List<Element> elements = new ArrayList<>();
        target.share().ifPresent(share -> {
            SettingException.require(
                    !grid.substations().isEmpty() || fleet.meters().isEmpty(),
                    path + ".share",
                    "is a share of the substations, and meters.file names none");
            elements.addAll(grid.shareOfSubstations(share, seed));
        });
        elements.addAll(each(target.substations(), grid::substation, path + ".substations"));
        elements.addAll(each(target.feeders(), grid::feeder, path + ".feeders"));
        elements.addAll(each(target.transformers(), grid::transformer, path + ".transformers"));
        return new Area(elements, each(target.meters(), this::indexOf, path + ".meters"));
    }

    private Area any(String name) {
        List<Level> found = NAMED.stream().filter(level -> has(level, name)).toList();
        if (found.size() > 1) {
            // A transformer is often named after its feeder or its one customer.
            found = found.stream().filter(level -> level != Level.TRANSFORMER).toList();
        }
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    found.isEmpty()
                            ? "no meter, feeder or substation is called '" + name + "'"
                            : "'" + name
                                    + "' names more than one thing; use the columns meter_id, feeder and substation");
        }
        return of(found.get(0), name);
    }

    private int indexOf(String id) {
        Integer index = metersById().get(id);
        if (index == null) {
            throw new IllegalArgumentException("the fleet has no meter '" + id + "'"
                    + Spelling.nearest(id, metersById.keySet())
                            .map(near -> "; the nearest is " + near)
                            .orElse(""));
        }
        return index;
    }

    private Map<String, Integer> metersById() {
        if (metersById.isEmpty()) {
            fleet.meters().forEach(meter -> metersById.put(meter.id(), meter.index()));
        }
        return metersById;
    }

    /** Looks up each name of a key's list. */
    static <T> List<T> each(List<String> names, Function<String, T> find, String key) {
        List<T> found = new ArrayList<>();
        for (String name : names) {
            try {
                found.add(find.apply(name));
            } catch (IllegalArgumentException e) {
                throw new SettingException(key + "[" + found.size() + "]", String.valueOf(e.getMessage()));
            }
        }
        return found;
    }
}
