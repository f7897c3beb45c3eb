package org.meterwave.testbed.internal.record.ledger;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Keeps the slowest of the delivered messages. */
public final class Slowest implements Consumer<Outcome> {
    private static final int KEPT = 15;
    private static final Comparator<Outcome> BY_LATENCY = Comparator.comparingLong(Outcome::latency);

    private final PriorityQueue<Outcome> kept = new PriorityQueue<>(BY_LATENCY);

    /** Begins with none. */
    public Slowest() {}

    @Override
    public void accept(Outcome message) {
        if (message.kind() == Outcome.Kind.DELIVERED
                && (kept.size() < KEPT || message.latency() > kept.element().latency())) {
            kept.add(message);
            if (kept.size() > KEPT) {
                kept.remove();
            }
        }
    }

    /** The messages, slowest first. */
    public List<Outcome> messages() {
        return kept.stream().sorted(BY_LATENCY.reversed()).toList();
    }
}
