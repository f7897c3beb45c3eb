package org.meterwave.testbed.internal.record.load;

import java.util.List;
import java.util.Map;

/**
 * Quantities over time, each the mean over equal steps.
 *
 * @param startS when the first step begins
 * @param stepS how long a step is
 * @param series the values of each quantity that was ever above zero
 */
public record Timeline(double startS, double stepS, Map<Quantity, double[]> series) {
    /** What a series shows. */
    public record Quantity(Kind kind, String name) {}

    /** The kinds of quantity; those of one kind share a unit. */
    public enum Kind {
        /** Access attempts and collisions per second. */
        ACCESS,
        /** The share of a resource in use, averaged over the cells that have it. */
        LOAD,
        /** Packets held in the cells. */
        QUEUE,
        /** A flow's deliveries per second. */
        DELIVERED,
        /** A flow's failures per second. */
        FAILED
    }

    /** The quantities of one kind. */
    public List<Quantity> of(Kind kind) {
        return series.keySet().stream()
                .filter(quantity -> quantity.kind() == kind)
                .toList();
    }
}
