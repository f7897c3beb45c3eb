package org.meterwave.testbed.internal.study;

/** What a row compares, which says how much its agreement is worth. */
public enum Kind {
    /** The event-driven cell against a number that was published, or measured in the field. */
    PUBLISHED("published values"),
    /** The event-driven cell against an order, a trend or a requirement that a publication states. */
    ORDERING("orderings"),
    /** One side is a closed-form model, a link budget, or somebody's simulation that was never published. */
    MODEL("models"),
    /** Follows from the inputs, with no contention and no chance. */
    ARITHMETIC("arithmetic"),
    /** A changed set-up that tests why another row deviates. It is in no tally. */
    PROBE("probes");

    final String plural;

    Kind(String plural) {
        this.plural = plural;
    }
}
