package org.meterwave.testbed.internal.emulation.fleet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
import org.meterwave.testbed.internal.input.scenario.CellSettings;
import org.meterwave.testbed.internal.input.scenario.OutsideDevice;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/**
 * The cells of a scenario, with its meters placed in them, on the grid and behind any concentrators.
 *
 * @param devices the outside servers that the last of the {@code meters} stand for; those that are not polled come last
 */
public record Fleet(
        List<Site> sites,
        List<FleetMeter> meters,
        Grid grid,
        List<FleetConcentrator> concentrators,
        List<OutsideDevice> devices) {
    private static final int DEFAULT_METERS = 100;

    /** Opens the cells and attaches the meters. */
    public static Fleet deploy(Scenario scenario, VirtualClock clock) {
        Map<String, Site> sites = openCells(scenario, clock);
        List<Planned> planned = scenario.meters()
                .file()
                .map(file -> MeterList.read(file, sites))
                .orElseGet(() -> numbered(scenario, sites));
        HeapBudget.require(scenario, planned.size(), 0, "meters.file");
        Seed seed = new Seed(scenario.seed());
        List<FleetMeter> meters = attach(planned, scenario.grid(), seed.child("grid"), sites.size() > 1);
        List<FleetConcentrator> concentrators = scenario.concentrators()
                .map(settings -> Concentrators.deploy(settings, seed, meters))
                .orElse(List.of());
        List<OutsideDevice> devices = OutsideDevices.attach(scenario.devices(), sites, meters);
        Grid grid = new Grid(meters.stream().map(FleetMeter::place).toList());
        return new Fleet(List.copyOf(sites.values()), List.copyOf(meters), grid, concentrators, devices);
    }

    /** The outside server that the meter with an index stands for, if any. */
    public Optional<OutsideDevice> outside(int index) {
        int first = meters.size() - devices.size();
        return index < first ? Optional.empty() : Optional.of(devices.get(index - first));
    }

    /** A list that names any substation or feeder describes the grid. Otherwise one is laid over each cell. */
    private static List<FleetMeter> attach(List<Planned> planned, GridSettings grid, Seed seed, boolean manyCells) {
        boolean named = planned.stream()
                .anyMatch(meter ->
                        !meter.substation().isEmpty() || !meter.feeder().isEmpty());
        Map<String, Layout> layouts = new HashMap<>();
        List<FleetMeter> meters = new ArrayList<>(planned.size());
        for (Planned meter : planned) {
            Link link = meter.site().cell().attach(meter.terminal());
            Place place = named
                    ? new Place(meter.substation(), meter.feeder())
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

    /** Lays the cells out in a square, far enough apart not to overlap on a map. */
    private static Map<String, Site> openCells(Scenario scenario, VirtualClock clock) {
        HeapBudget.require(scenario, 0, 0, "cells");
        List<Site> opened = new ArrayList<>();
        for (int i = 0; i < scenario.cells().size(); i++) {
            CellSettings settings = scenario.cells().get(i);
            Radio radio = settings.radio().orElse(scenario.radio());
            String radioKey = settings.radio().isPresent() ? "cells." + i + ".radio" : "radio";
            for (int copy = 0; copy < settings.copies(); copy++) {
                String name = settings.nameOf(copy);
                Cell cell = radio.open(
                        clock, new Seed(scenario.seed()).child("radio").child(name));
                opened.add(new Site(name, radio, radioKey, cell, new Position(0, 0)));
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
            Position centre = new Position(sites.size() % columns * spacingM, -row * spacingM);
            sites.put(site.name(), new Site(site.name(), site.radio(), site.radioKey(), site.cell(), centre));
        }
        return sites;
    }

    private static List<Planned> numbered(Scenario scenario, Map<String, Site> sites) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (CellSettings settings : scenario.cells()) {
            for (int copy = 0; copy < settings.copies(); copy++) {
                Site site = Objects.requireNonNull(sites.get(settings.nameOf(copy)));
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
                String number = Integer.toString(meters.size() + 1);
                String id = "SM" + "0".repeat(Math.max(0, 6 - number.length())) + number;
                meters.add(new Planned(Terminal.of(id, Terminal.Kind.METER), site, "", ""));
            }
        }
        return meters;
    }
}
