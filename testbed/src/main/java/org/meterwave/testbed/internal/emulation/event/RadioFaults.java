package org.meterwave.testbed.internal.emulation.event;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.emulation.fleet.Site;

/** Weakens links and takes cells off the air. Each fault ends by itself, and leaves those that overlap it in place. */
public final class RadioFaults {
    private final VirtualClock clock;
    private final Fleet fleet;
    private final Map<Cell, Integer> failures = new HashMap<>();

    RadioFaults(VirtualClock clock, Fleet fleet) {
        this.clock = clock;
        this.fleet = fleet;
    }

    /** Adds a loss now to the radio links of an area's meters, be they their own or a concentrator's. */
    public void degrade(Area area, double lossDb, Optional<Duration> lasts) {
        List<Link> links = area.meters()
                .mapToObj(meter -> fleet.meters().get(meter).device().link())
                .distinct()
                .toList();
        addLoss(links, lossDb);
        lasts.ifPresent(time -> clock.after(time.toNanos(), () -> addLoss(links, -lossDb)));
    }

    /** Takes a cell off the air now. */
    public void fail(Cell cell, Optional<Duration> lasts) {
        count(cell, 1);
        lasts.ifPresent(time -> clock.after(time.toNanos(), () -> count(cell, -1)));
    }

    /** Ends a failure that was given no duration. */
    public void repair(Cell cell) {
        count(cell, -1);
    }

    /**
     * The cell of that name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Cell cell(String name) {
        List<String> names = fleet.sites().stream().map(Site::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("there is no cell '" + name + "'; the nearest is "
                    + Spelling.nearest(name, names).orElseThrow());
        }
        return fleet.sites().get(names.indexOf(name)).cell();
    }

    private void count(Cell cell, int more) {
        cell.setOnAir(failures.merge(cell, more, Integer::sum) == 0);
    }

    /** Rounded to a millionth of a decibel, so that what was added can be taken off exactly. */
    private static void addLoss(List<Link> links, double lossDb) {
        links.forEach(link -> link.setExtraLossDb(Math.rint((link.extraLossDb() + lossDb) * 1e6) / 1e6));
    }
}
