package org.meterwave.radio.cell;

import java.util.Optional;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;

/** A technology with its settings: the {@code radio} section of a scenario. */
public interface Radio {
    /** Its model of the area that it serves. Internal: not part of the library's API. */
    Area.Model environment();

    /** What a user should know before trusting results from these settings. Internal: not part of the library's API. */
    default Optional<String> caveat() {
        return Optional.empty();
    }

    /** Puts a cell with no devices on the air. */
    Cell open(VirtualClock clock, Seed seed);
}
