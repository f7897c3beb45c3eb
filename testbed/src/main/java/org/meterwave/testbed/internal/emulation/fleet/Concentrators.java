package org.meterwave.testbed.internal.emulation.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.concentrator.Concentrator;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Device;
import org.meterwave.testbed.internal.input.scenario.ConcentratorSettings;

/** Moves meters behind concentrators: as few as will do, equally loaded, and each amid its meters. */
final class Concentrators {
    private final ConcentratorSettings settings;
    private final Seed seed;
    private final List<FleetMeter> meters;
    private final List<FleetConcentrator> opened = new ArrayList<>();

    private record Group(String cell, Place place) {}

    private Concentrators(ConcentratorSettings settings, Seed seed, List<FleetMeter> meters) {
        this.settings = settings;
        this.seed = seed;
        this.meters = meters;
    }

    /** Opens the concentrators, and replaces the meters that go behind them in their list. */
    static List<FleetConcentrator> deploy(ConcentratorSettings settings, Seed seed, List<FleetMeter> meters) {
        Concentrators all = new Concentrators(settings, seed, meters);
        all.groups().values().forEach(all::serve);
        return List.copyOf(all.opened);
    }

    private Map<Group, List<FleetMeter>> groups() {
        Map<Group, List<FleetMeter>> groups = new LinkedHashMap<>();
        Map<String, Integer> seenByCell = new HashMap<>();
        for (FleetMeter meter : meters) {
            // Picking at even steps makes the share exact.
            int seen = seenByCell.merge(meter.site().name(), 1, Integer::sum);
            if (Math.round(seen * settings.share()) > Math.round((seen - 1) * settings.share())) {
                Place shared = settings.per() == ConcentratorSettings.Scope.CELL ? new Place("", "") : supplyAt(meter);
                groups.computeIfAbsent(new Group(meter.site().name(), shared), unused -> new ArrayList<>())
                        .add(meter);
            }
        }
        return groups;
    }

    private void serve(List<FleetMeter> group) {
        group.sort(Comparator.comparing(FleetMeter::substation).thenComparing(FleetMeter::feeder));
        int count = (group.size() + settings.size() - 1) / settings.size();
        for (long i = 0; i < count; i++) {
            open(group.subList((int) (i * group.size() / count), (int) ((i + 1) * group.size() / count)));
        }
    }

    private void open(List<FleetMeter> behind) {
        FleetMeter host = middlemost(behind);
        Cell cell = host.site().cell();
        String id = "concentrator-" + (opened.size() + 1);
        Link link = cell.attach(Terminal.of(id, Terminal.Kind.GRID_DEVICE).at(host.position()));
        Concentrator relay = settings.concentration().open(cell.clock(), seed.child(id), link);
        opened.add(new FleetConcentrator(link, supplyAt(host), relay));
        for (FleetMeter meter : behind) {
            // The cell has placed the meter, but will never hear from it.
            meter.setModemPowered(false);
            Device device = new Device(meter.id(), relay.attach(meter.id()), link);
            meters.set(
                    meter.index(),
                    new FleetMeter(meter.index(), device, meter.site(), meter.position(), meter.place()));
        }
    }

    private Place supplyAt(FleetMeter meter) {
        return settings.per() == ConcentratorSettings.Scope.FEEDER
                ? new Place(meter.substation(), meter.feeder())
                : new Place(meter.substation(), "");
    }

    private static FleetMeter middlemost(List<FleetMeter> group) {
        double x = group.stream()
                .mapToDouble(meter -> meter.position().xM())
                .average()
                .orElseThrow();
        double y = group.stream()
                .mapToDouble(meter -> meter.position().yM())
                .average()
                .orElseThrow();
        return group.stream()
                .min(Comparator.comparingDouble(meter ->
                        new Position(meter.position().xM() - x, meter.position().yM() - y).distanceM()))
                .orElseThrow();
    }
}
