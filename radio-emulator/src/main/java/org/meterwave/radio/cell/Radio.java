package org.meterwave.radio.cell;

import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;

/** A technology with its settings: the {@code radio} section of a scenario. */
public interface Radio {
    /**
     * The kind of area that it serves: a constant named DENSE_URBAN, URBAN, SUBURBAN or RURAL. Internal: not part of
     * the library's API.
     */
    Enum<?> environment();

    /** Puts a cell with no devices on the air. */
    Cell open(VirtualClock clock, Seed seed);
}
