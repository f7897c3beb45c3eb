package org.meterwave.radio.cell;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.meterwave.radio.clock.VirtualClock;

/**
 * One base station, the devices that contend for it, and the core network behind it. Idle time and idle devices cost
 * nothing: a cell sets timers only for the instants at which something happens.
 */
public abstract class Cell {
    /** The counter of preambles or ranging codes sent, one for each device and attempt. */
    public static final String ACCESS_ATTEMPTS = "access_attempts";

    /** The counter of those attempts that another device's attempt collided with. */
    public static final String ACCESS_COLLISIONS = "access_collisions";

    final VirtualClock clock;
    final long coreDelay;
    int packetsHeld;

    private final List<Link> links = new ArrayList<>();
    private boolean onAir = true;

    /** A cell whose core network takes {@code coreDelay} each way. */
    protected Cell(VirtualClock clock, Duration coreDelay) {
        this.clock = clock;
        this.coreDelay = coreDelay.toNanos();
    }

    /** Adds a device that is powered, registered and idle. If the cell is off the air, it registers on its return. */
    public final Link attach(Terminal terminal) {
        Link link = newLink(terminal);
        links.add(link);
        if (!onAir) {
            link.update(DropCause.CELL_DOWN);
        }
        return link;
    }

    /** Takes the cell off the air, which drops all that it holds, or brings it back. */
    public final void setOnAir(boolean on) {
        if (on != onAir) {
            onAir = on;
            links.forEach(link -> link.update(DropCause.CELL_DOWN));
        }
    }

    /** Whether the cell is on the air. */
    public final boolean isOnAir() {
        return onAir;
    }

    /** The clock that the cell runs on. */
    public final VirtualClock clock() {
        return clock;
    }

    /** How many packets wait in the cell's queues or are on the air. */
    public final int packetsHeld() {
        return packetsHeld;
    }

    /** How many households the cell serves, if its environment has a density. */
    public OptionalInt households() {
        return OptionalInt.empty();
    }

    /** The distance within which the cell places most or all of its devices. */
    public abstract double radiusM();

    /** The use of each finite resource up to now, always in the same order. */
    public abstract List<Resource> resources();

    /**
     * Events counted up to now, by snake-case name and always in the same order. Every technology has {@link
     * #ACCESS_ATTEMPTS} and {@link #ACCESS_COLLISIONS}.
     */
    public abstract Map<String, Long> counters();

    /** Places a device, works out its link budget, and makes its link. */
    protected abstract Link newLink(Terminal terminal);
}
