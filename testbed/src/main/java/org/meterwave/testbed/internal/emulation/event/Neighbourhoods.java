package org.meterwave.testbed.internal.emulation.event;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.meters.grid.Place;
import org.meterwave.meters.random.Draws;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;

/**
 * Picks which of an area's meters a count of customers stands for. One meter is drawn, and the outage spreads from it
 * as
 * a real one would: over its transformer, then over the nearest transformers of its feeder, then to other feeders.
 */
final class Neighbourhoods {
    private final Fleet fleet;

    /** The steps of a series come back to the same order again and again. */
    private final Map<Area, Order> latest = new HashMap<>();

    private record Order(long seed, List<Integer> meters) {}

    /** How far a meter, its transformer and its feeder are from the one that was drawn. */
    private record Distance(int meter, double ownM, Group transformer, Group feeder) {}

    /** A transformer or a feeder is as near as its nearest meter. */
    private static final class Group {
        static final Comparator<Group> NEAREST =
                Comparator.<Group>comparingDouble(group -> group.nearestM).thenComparingInt(group -> group.first);

        final int first;
        double nearestM = Double.MAX_VALUE;

        Group(int first) {
            this.first = first;
        }
    }

    Neighbourhoods(Fleet fleet) {
        this.fleet = fleet;
    }

    /** All meters of an area, in the order in which an outage reaches them. */
    List<Integer> spread(Area area, long seed) {
        Order order = latest.get(area);
        if (order == null || order.seed() != seed) {
            order = new Order(seed, sort(area.meters().toArray(), seed));
            latest.put(area, order);
        }
        return order.meters();
    }

    private List<Integer> sort(int[] meters, long seed) {
        if (meters.length == 0) {
            return List.of();
        }
        FleetMeter drawn = fleet.meters().get(meters[(int) (Draws.uniform(seed, 0) * meters.length)]);
        Map<Place, Group> transformers = new HashMap<>();
        Map<Place, Group> feeders = new HashMap<>();
        List<Distance> distances = new ArrayList<>();
        for (int index : meters) {
            FleetMeter meter = fleet.meters().get(index);
            double ownM =
                    index == drawn.index() ? -1 : Math.hypot(east(meter) - east(drawn), north(meter) - north(drawn));
            Group transformer = transformers.computeIfAbsent(meter.place(), unused -> new Group(index));
            Group feeder =
                    feeders.computeIfAbsent(new Place(meter.substation(), meter.feeder()), unused -> new Group(index));
            transformer.nearestM = Math.min(transformer.nearestM, ownM);
            feeder.nearestM = Math.min(feeder.nearestM, ownM);
            distances.add(new Distance(index, ownM, transformer, feeder));
        }
        return distances.stream()
                .sorted(Comparator.comparing(Distance::feeder, Group.NEAREST)
                        .thenComparing(Distance::transformer, Group.NEAREST)
                        .thenComparingDouble(Distance::ownM))
                .map(Distance::meter)
                .toList();
    }

    private static double east(FleetMeter meter) {
        return meter.site().centre().xM() + meter.position().xM();
    }

    private static double north(FleetMeter meter) {
        return meter.site().centre().yM() + meter.position().yM();
    }
}
