package org.meterwave.testbed.internal.input.stored;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * All that an MDMS stored.
 *
 * @param kinds what its tables could hold, going by their columns, even if they are empty
 * @param notes what was passed over
 */
public record Stored(List<Item> items, Set<Kind> kinds, List<String> notes) {
    /**
     * One row.
     *
     * @param time as the meter dated it
     * @param value a reading's energy in Wh, or an event's code
     * @param storedAt when it was stored, by the MDMS's clock
     * @param place the file and line, for a person to find it
     */
    public record Item(
            Kind kind, String meter, Instant time, Optional<Double> value, Optional<Instant> storedAt, String place) {}
}
