package org.meterwave.testbed.internal.emulation.event;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.meterwave.meters.Meter;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.Event;

/**
 * The switches that the API and a test share. They act at once, on top of the scenario's own events, and return how
 * many meters or cells they concerned. An unknown name is an {@link IllegalArgumentException}, and changes nothing.
 */
public final class Controls {
    private static final double MAX_LOSS_DB = 300;

    private final World world;
    private final Events events;
    private final Actions actions;
    private final Map<Link, Double> lossesDb = new HashMap<>();
    private final Set<Cell> cellsDown = new HashSet<>();

    /** Switches for the world of these events. */
    public Controls(Events events) {
        this.events = events;
        world = events.world;
        actions = new Actions(world.clock());
    }

    /** Cuts the mains. */
    public int cutPower(Event.Outage outage) {
        Area area = area(outage.target());
        actions.power("outage", outage.target(), area, outage.lasts());
        outage.lasts().ifPresentOrElse(time -> events.mains.cut(area, time), () -> events.mains.cut(area));
        return (int) area.meters().count();
    }

    /** Gives the mains back, whatever cut them. */
    public int restorePower(Event.Target target) {
        Area area = area(target);
        actions.power("restore", target, area, Optional.empty());
        events.mains.restore(area);
        return (int) area.meters().count();
    }

    /** Sets the loss on some meters' links, in place of any that was set here before. */
    public int degrade(Event.Target target, double lossDb) {
        SettingException.require(lossDb >= 0 && lossDb <= MAX_LOSS_DB, "extra_loss", "must be from 0dB to 300dB");
        int[] meters = area(target).meters().toArray();
        for (int meter : meters) {
            FleetMeter placed = world.fleet().meters().get(meter);
            Double before = lossesDb.put(placed.device().link(), lossDb);
            actions.loss(placed.device().link(), placed.id(), lossDb);
            events.radio.degrade(Area.ofMeter(meter), lossDb - (before == null ? 0 : before), Optional.empty());
        }
        return meters.length;
    }

    /** Takes cells off the air, or undoes that. No names means all. */
    public int setOnAir(List<String> names, boolean onAir) {
        List<Cell> cells = names.isEmpty()
                ? world.fleet().sites().stream().map(Site::cell).toList()
                : names.stream().map(events.radio::cell).toList();
        for (Cell cell : cells) {
            if (onAir && cellsDown.remove(cell)) {
                events.radio.repair(cell);
                actions.end(cell);
            } else if (!onAir && cellsDown.add(cell)) {
                events.radio.fail(cell, Optional.empty());
                world.fleet().sites().stream()
                        .filter(site -> site.cell().equals(cell))
                        .forEach(site -> actions.cellDown(cell, site.name()));
            }
        }
        return cells.size();
    }

    /** All that was done here, as items for a scenario's {@code events}. */
    public List<String> asEvents() {
        return actions.asEvents();
    }

    /** The meter with an id. */
    public FleetMeter meter(String id) {
        return world.fleet()
                .meters()
                .get(events.areas.meter(id).meters().findFirst().orElseThrow());
    }

    /** What a meter is doing. */
    public MeterState stateOf(FleetMeter placed) {
        Meter meter = world.meters().meter(placed.index());
        if (!meter.isRunning()) {
            return meter.hasMains() ? MeterState.BOOTING : MeterState.DARK;
        } else if (!meter.hasMains()) {
            return MeterState.HOLDING_UP;
        } else if (placed.device().link().obstacle() != null) {
            return MeterState.UNREACHABLE;
        }
        return world.meters().host(placed.index()).isConnected() ? MeterState.CONNECTED : MeterState.IDLE;
    }

    /** One seed for all, so that restoring a share undoes the cut of that share. */
    private Area area(Event.Target target) {
        return events.areas.of(target, world.seed().child("controls").value(), "request");
    }
}
