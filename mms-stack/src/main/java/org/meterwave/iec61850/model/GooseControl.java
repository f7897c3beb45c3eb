package org.meterwave.iec61850.model;

import java.time.Duration;

/**
 * A GOOSE control block (IEC 61850-7-2, 18.2).
 *
 * @param id the {@code GoID}; empty to use the block's reference
 * @param minTime the wait before a state's first repetition
 * @param maxTime the longest wait between repetitions
 */
public record GooseControl(
        String name,
        String id,
        String dataSet,
        long configRevision,
        Address address,
        Duration minTime,
        Duration maxTime)
        implements StreamControl {
    @Override
    public Fc fc() {
        return Fc.GO;
    }
}
