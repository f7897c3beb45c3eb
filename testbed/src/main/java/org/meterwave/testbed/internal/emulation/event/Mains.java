package org.meterwave.testbed.internal.emulation.event;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.meters.grid.Place;
import org.meterwave.meters.supply.PowerSupply;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.FleetConcentrator;
import org.meterwave.testbed.internal.emulation.fleet.Meters;
import org.meterwave.testbed.internal.emulation.fleet.World;

/** Switches the power of meters and concentrators. Where cuts overlap, power returns when the last has ended. */
public final class Mains {
    private final VirtualClock clock;
    private final Meters meters;

    private final int meterCount;
    private final List<PowerSupply> concentrators = new ArrayList<>();

    /** A consumer is a meter's index or, above those, a concentrator's. */
    private final Map<Place, List<Integer>> concentratorsByPlace = new HashMap<>();

    private final long[] cutUntil;

    Mains(World world) {
        this.clock = world.clock();
        this.meters = world.meters();
        meterCount = world.fleet().meters().size();
        world.fleet().concentrators().forEach(concentrator -> add(world, concentrator));
        cutUntil = new long[meterCount + concentrators.size()];
    }

    /** Cuts power now, until it is restored. */
    public void cut(Area area) {
        cut(area, VirtualClock.NEVER, false);
    }

    /** Cuts power now, for a time. */
    public void cut(Area area, Duration lasts) {
        cut(area, lasts, false);
    }

    void cut(Area area, Duration lasts, boolean noticed) {
        cut(area, clock.now() + lasts.toNanos(), noticed);
        clock.after(
                lasts.toNanos(),
                () -> consumers(area)
                        .filter(consumer -> cutUntil[consumer] <= clock.now())
                        .forEach(consumer -> set(consumer, true, noticed)));
    }

    /** Whether a meter is in an outage that goes on after this instant. */
    boolean isCut(int meter) {
        return cutUntil[meter] > clock.now();
    }

    /** Restores power now, whatever cut it. */
    public void restore(Area area) {
        restore(area, false);
    }

    /** With {@code noticed}, this is the moment at which the meters detect it. */
    void cut(Area area, long until, boolean noticed) {
        consumers(area).forEach(consumer -> {
            cutUntil[consumer] = Math.max(cutUntil[consumer], until);
            set(consumer, false, noticed);
        });
    }

    void restore(Area area, boolean noticed) {
        consumers(area).forEach(consumer -> {
            cutUntil[consumer] = 0;
            set(consumer, true, noticed);
        });
    }

    private IntStream consumers(Area area) {
        return IntStream.concat(
                area.meters(),
                area.elements().stream()
                        .flatMap(element -> concentratorsByPlace.getOrDefault(element.place(), List.of()).stream())
                        .mapToInt(consumer -> consumer));
    }

    private void set(int consumer, boolean on, boolean noticed) {
        if (consumer >= meterCount) {
            concentrators.get(consumer - meterCount).setMains(on);
        } else {
            meters.setMains(consumer, on, noticed);
        }
    }

    private void add(World world, FleetConcentrator concentrator) {
        Place place = concentrator.place();
        for (Place above :
                Stream.of(place, new Place(place.substation(), "")).distinct().toList()) {
            concentratorsByPlace
                    .computeIfAbsent(above, unused -> new ArrayList<>())
                    .add(meterCount + concentrators.size());
        }
        concentrators.add(new PowerSupply(
                world.scenario().concentrators().orElseThrow().supply(),
                world.network().eventLoop(),
                world.seed().child(concentrator.link().id()).child("supply").value(),
                new PowerSupply.Listener() {
                    @Override
                    public void wentDark() {
                        concentrator.relay().setPowered(false);
                    }

                    @Override
                    public void booted() {
                        concentrator.relay().setPowered(true);
                    }
                }));
    }
}
