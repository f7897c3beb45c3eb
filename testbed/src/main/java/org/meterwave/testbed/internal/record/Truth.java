package org.meterwave.testbed.internal.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.meters.grid.Element;
import org.meterwave.meters.grid.Grid;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;

/** When each element of the grid was really out, which is while none of its meters had power. */
final class Truth implements MeterListener {
    /** One outage of one element. It ends at {@link VirtualClock#NEVER} while it lasts. */
    record Spell(long from, long until) {}

    private final VirtualClock clock;
    private final Grid grid;
    private final Map<Element, Integer> metersOut = new HashMap<>();
    private final Map<Element, List<Spell>> spells = new HashMap<>();
    private long cuts;

    Truth(VirtualClock clock, Grid grid) {
        this.clock = clock;
        this.grid = grid;
    }

    @Override
    public void mainsChanged(FleetMeter meter, boolean on) {
        changed(meter.index(), on);
    }

    /** A meter that had power has lost it, or the other way round. */
    void changed(int meter, boolean on) {
        cuts += on ? 0 : 1;
        grid.place(meter).path().forEach(place -> count(grid.element(place).orElseThrow(), on));
    }

    /** How often a meter has lost power. */
    long cuts() {
        return cuts;
    }

    /** An element's outages, oldest first. */
    List<Spell> of(Element element) {
        return spells.getOrDefault(element, List.of());
    }

    private void count(Element element, boolean on) {
        int out = metersOut.merge(element, on ? -1 : 1, Integer::sum);
        List<Spell> own = spells.computeIfAbsent(element, unused -> new ArrayList<>());
        if (out == element.size()) {
            own.add(new Spell(clock.now(), VirtualClock.NEVER));
        } else if (on && out == element.size() - 1) {
            own.set(own.size() - 1, new Spell(own.get(own.size() - 1).from(), clock.now()));
        }
    }
}
