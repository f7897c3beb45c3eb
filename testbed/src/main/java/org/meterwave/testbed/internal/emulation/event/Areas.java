package org.meterwave.testbed.internal.emulation.event;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.meterwave.meters.grid.Element;
import org.meterwave.meters.grid.Grid;
import org.meterwave.meters.grid.Place;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.input.Recording;
import org.meterwave.testbed.internal.input.scenario.Event;

/** Finds parts of a fleet's grid by name. A name that it lacks is an {@code IllegalArgumentException} with a hint. */
public final class Areas implements Recording.Names<Area> {
    private final Fleet fleet;
    private final Grid grid;
    private final Map<String, Integer> metersById = new LinkedHashMap<>();

    Areas(Fleet fleet) {
        this.fleet = fleet;
        this.grid = fleet.grid();
    }

    @Override
    public Area substation(String name) {
        return Area.of(grid.substation(name));
    }

    @Override
    public Area feeder(String name) {
        return Area.of(grid.feeder(name));
    }

    @Override
    public Area meter(String id) {
        return Area.ofMeter(indexOf(id));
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

    @Override
    public Area any(String name) {
        List<Area> found = new ArrayList<>();
        Optional.ofNullable(metersById().get(name)).ifPresent(index -> found.add(Area.ofMeter(index)));
        grid.element(new Place(name, "")).ifPresent(substation -> found.add(Area.of(substation)));
        if (grid.hasFeeder(name)) {
            found.add(feeder(name));
        }
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    found.isEmpty()
                            ? "no meter, feeder or substation is called '" + name + "'"
                            : "'" + name
                                    + "' names more than one thing; use the columns meter_id, feeder and substation");
        }
        return found.get(0);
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
