package org.meterwave.testbed.internal.emulation.event;

import java.time.Duration;
import java.util.List;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.Event;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A world's faults: schedules those of its scenario, and holds the means of bringing others about. */
public final class Events {
    private static final Logger LOG = LoggerFactory.getLogger(Events.class);

    final World world;
    final Areas areas;
    final Mains mains;
    final RadioFaults radio;

    /** Schedules the scenario's events, or refuses one with a {@code SettingException}. */
    public Events(World world) {
        this.world = world;
        areas = new Areas(world.fleet());
        mains = new Mains(world);
        radio = new RadioFaults(world.clock(), world.fleet());
        List<Event> events = world.scenario().events();
        for (int i = 0; i < events.size(); i++) {
            schedule(events.get(i), "events[" + i + "].");
        }
    }

    private void schedule(Event event, String path) {
        VirtualClock clock = world.clock();
        long at = clock.now() + event.at().toNanos();
        if (at >= world.scenario().duration().toNanos()) {
            LOG.warn("{}at lies after the end of the run, so the event will not happen", path);
        }
        // By its time, so that adding an event leaves the others' draws alone.
        long seed = world.seed().child("events").child(Long.toString(at)).value();
        event.outage().ifPresent(outage -> {
            Area area = areas.of(outage.target(), seed, path + "outage");
            clock.at(at, () -> outage.lasts().ifPresentOrElse(time -> mains.cut(area, time), () -> mains.cut(area)));
        });
        event.restore().ifPresent(target -> {
            Area area = areas.of(target, seed, path + "restore");
            clock.at(at, () -> mains.restore(area));
        });
        if (event.replay().file().isPresent()) {
            new Player(world, mains, seed).schedule(event.replay(), areas, at);
        }
        event.degrade().ifPresent(degrade -> {
            Area area = areas.of(degrade.target(), seed, path + "degrade");
            clock.at(at, () -> radio.degrade(area, degrade.lossDb(), degrade.lasts()));
        });
        event.clockJump().ifPresent(jump -> {
            Area area = areas.of(jump.target(), seed, path + "clock_jump");
            clock.at(at, () -> shiftClocks(area, jump.by()));
            jump.lasts()
                    .ifPresent(time -> clock.at(
                            at + time.toNanos(),
                            () -> shiftClocks(area, jump.by().negated())));
        });
        event.cellDown().ifPresent(down -> {
            List<Cell> cells = down.cells().isEmpty()
                    ? world.fleet().sites().stream().map(Site::cell).toList()
                    : Areas.each(down.cells(), radio::cell, path + "cell_down.cells");
            clock.at(at, () -> cells.forEach(cell -> radio.fail(cell, down.lasts())));
        });
    }

    private void shiftClocks(Area area, Duration by) {
        area.meters().forEach(index -> world.meters().meter(index).shiftClock(by));
    }
}
