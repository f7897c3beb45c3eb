package org.meterwave.testbed.internal.input.outage;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A row that was picked, or a stretch of a series in which the same customers were out.
 *
 * @param end when power returned; empty if the row does not say
 * @param customers empty for all of the spot's
 * @param incident empty if the record has no ids
 */
record Entry(
        int line,
        Instant time,
        Optional<Instant> end,
        Spot spot,
        boolean restores,
        OptionalInt customers,
        String incident) {}
