package org.meterwave.testbed.internal.emulation.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.meterwave.meters.grid.Grid;
import org.meterwave.meters.grid.GridSettings;
import org.meterwave.meters.grid.Layout;
import org.meterwave.meters.grid.Place;
import org.meterwave.meters.grid.Settlement;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Device;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.MeterList.Planned;
import org.meterwave.testbed.internal.input.map.CellList;
import org.meterwave.testbed.internal.input.map.Location;
import org.meterwave.testbed.internal.input.scenario.CellSettings;
import org.meterwave.testbed.internal.input.scenario.OutsideDevice;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/**
 * The cells of a scenario, with its meters placed in them, on the grid and behind any concentrators.
 *
 * @param devices the outside servers that the last of the {@code meters} stand for; those that are not polled come last
 * @param locations where meters really stand, by their indexes, as far as that is known
 */
public record Fleet(
        List<Site> sites,
        List<FleetMeter> meters,
        Grid grid,
        List<FleetConcentrator> concentrators,
        List<OutsideDevice> devices,
        Map<Integer, Location> locations) {
    private static final int DEFAULT_METERS = 100;
    private static final Place NOWHERE = new Place("", "");

    /** Opens the cells and attaches the meters. */
    public static Fleet deploy(Scenario scenario, VirtualClock clock) {
        HeapBudget.require(scenario, 0, 0, "cells");
        List<List<CellList.Named>> cells =
                scenario.cells().stream().map(CellList::of).toList();
        Set<String> names = new LinkedHashSet<>();
        Map<String, Location> given = new LinkedHashMap<>();
        cells.stream().flatMap(List::stream).forEach(cell -> {
            SettingException.require(names.add(cell.name()), "cells", "two cells are named " + cell.name());
            cell.location().ifPresent(location -> given.put(cell.name(), location));
        });
        Optional<MeterList> list = scenario.meters().file().map(file -> new MeterList(file, names));
        Map<String, Location> located = list.map(meters -> meters.locate(given)).orElse(given);
        Map<String, Site> sites = openCells(scenario, cells, located, clock);
        List<Planned> planned = list.map(meters -> meters.plan(sites, located))
                .or(() -> RecordedFleet.plan(scenario, List.copyOf(sites.values())))
                .orElseGet(() -> numbered(scenario, cells, sites));
        HeapBudget.require(scenario, planned.size(), 0, "meters.file");
        Seed seed = new Seed(scenario.seed());
        List<FleetMeter> meters = attach(planned, scenario.grid(), seed.child("grid"), sites.size() > 1);
        List<FleetConcentrator> concentrators = scenario.concentrators()
                .map(settings -> Concentrators.deploy(settings, seed, meters))
                .orElse(List.of());
        List<OutsideDevice> devices = OutsideDevices.attach(scenario.devices(), sites, meters);
        Grid grid = new Grid(meters.stream().map(FleetMeter::place).toList());
        Map<Integer, Location> locations = new HashMap<>();
        IntStream.range(0, planned.size())
                .forEach(i -> planned.get(i).location().ifPresent(location -> locations.put(i, location)));
        return new Fleet(List.copyOf(sites.values()), List.copyOf(meters), grid, concentrators, devices, locations);
    }

    /** The outside server that the meter with an index stands for, if any. */
    public Optional<OutsideDevice> outside(int index) {
        int first = meters.size() - devices.size();
        return index < first ? Optional.empty() : Optional.of(devices.get(index - first));
    }

    /** A list that names any element describes the grid. Otherwise one is laid over each cell. */
    private static List<FleetMeter> attach(List<Planned> planned, GridSettings grid, Seed seed, boolean manyCells) {
        boolean named = planned.stream().anyMatch(meter -> !meter.place().name().isEmpty());
        Map<String, Layout> layouts = new HashMap<>();
        List<FleetMeter> meters = new ArrayList<>(planned.size());
        for (Planned meter : planned) {
            Link link = meter.site().cell().attach(meter.terminal());
            Place place = named
                    ? meter.place()
                    : layouts.computeIfAbsent(
                                    meter.site().name(),
                                    cell -> new Layout(
                                            grid,
                                            area(meter.site()),
                                            seed.child(cell).value(),
                                            manyCells ? cell + "-" : ""))
                            .place(link.position().xM(), link.position().yM());
            meters.add(new FleetMeter(meters.size(), Device.on(link), meter.site(), link.position(), place));
        }
        return meters;
    }

    private static Settlement area(Site site) {
        return switch (site.radio().environment().area()) {
            case DENSE_URBAN -> Settlement.DENSE_URBAN;
            case URBAN -> Settlement.URBAN;
            case SUBURBAN -> Settlement.SUBURBAN;
            case RURAL -> Settlement.RURAL;
        };
    }

    /**
     * Draws the cells where they stand or, if that is not known of all, in a square and far enough apart not to
     * overlap.
     */
    private static Map<String, Site> openCells(
            Scenario scenario, List<List<CellList.Named>> cells, Map<String, Location> located, VirtualClock clock) {
        List<Site> opened = new ArrayList<>();
        for (int i = 0; i < scenario.cells().size(); i++) {
            CellSettings settings = scenario.cells().get(i);
            Radio radio = settings.radio().orElse(scenario.radio());
            String radioKey = settings.radio().isPresent() ? "cells." + i + ".radio" : "radio";
            for (CellList.Named named : cells.get(i)) {
                String name = named.name();
                Cell cell = radio.open(
                        clock, new Seed(scenario.seed()).child("radio").child(name));
                opened.add(new Site(
                        name, radio, radioKey, cell, new Position(0, 0), Optional.ofNullable(located.get(name))));
            }
        }
        int columns = (int) Math.ceil(Math.sqrt(opened.size()));
        double spacingM = 2.2
                * opened.stream()
                        .mapToDouble(site -> site.cell().radiusM())
                        .max()
                        .orElseThrow();
        Map<String, Site> sites = new LinkedHashMap<>();
        for (Site site : opened) {
            int row = sites.size() / columns;
            Position centre = located.size() == opened.size()
                    ? opened.get(0)
                            .location()
                            .orElseThrow()
                            .offsetOf(site.location().orElseThrow())
                    : new Position(sites.size() % columns * spacingM, -row * spacingM);
            sites.put(
                    site.name(),
                    new Site(site.name(), site.radio(), site.radioKey(), site.cell(), centre, site.location()));
        }
        return sites;
    }

    private static List<Planned> numbered(
            Scenario scenario, List<List<CellList.Named>> cells, Map<String, Site> sites) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            CellSettings settings = scenario.cells().get(i);
            for (CellList.Named cell : cells.get(i)) {
                Site site = Objects.requireNonNull(sites.get(cell.name()));
                counts.put(
                        site.name(),
                        settings.meters()
                                .or(scenario.meters()::count)
                                .orElseGet(() -> site.cell().households().orElse(DEFAULT_METERS)));
            }
        }
        long total = counts.values().stream().mapToLong(count -> count).sum();
        SettingException.require(
                total <= Scenario.MAX_METERS, "cells", "hold more meters than the limit of " + Scenario.MAX_METERS);
        HeapBudget.require(scenario, total, 0, sites.size() > 1 ? "cells" : "meters.count");
        List<Planned> meters = new ArrayList<>();
        for (Site site : sites.values()) {
            for (int left = Objects.requireNonNull(counts.get(site.name())); left > 0; left--) {
                meters.add(new Planned(
                        Terminal.of(meterId(meters.size() + 1L), Terminal.Kind.METER),
                        site,
                        NOWHERE,
                        Optional.empty()));
            }
        }
        return meters;
    }

    /** The id of a meter that no list names. */
    static String meterId(long number) {
        String digits = Long.toString(number);
        return "SM" + "0".repeat(Math.max(0, 6 - digits.length())) + digits;
    }
}
