package org.meterwave.radio.internal.threegpp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.meterwave.radio.internal.mac.Counters;

/**
 * The preambles of one random access opportunity. Those who chose the same one have collided.
 *
 * @param <S> a sender
 */
public final class Preambles<S> {
    private final Map<Integer, List<S>> senders = new TreeMap<>();

    /** A sender chooses a preamble. */
    public void add(int preamble, S sender) {
        senders.computeIfAbsent(preamble, unused -> new ArrayList<>(2)).add(sender);
    }

    /** Whether nobody has. */
    public boolean isEmpty() {
        return senders.isEmpty();
    }

    /** Whether several have chosen the same. */
    public boolean hasCollision() {
        return senders.values().stream().anyMatch(same -> same.size() > 1);
    }

    /** Forgets senders that stopped before their preamble was out. */
    public void removeIf(Predicate<S> stopped) {
        senders.values().removeIf(same -> same.removeIf(stopped) && same.isEmpty());
    }

    /**
     * Ends the opportunity: counts the collisions, and hands over the senders of each preamble. The base station takes
     * them in the order of the preambles, not of the devices' arrival. Returns how many preambles were used.
     */
    public int resolve(Counters<Event> counters, Consumer<List<S>> each) {
        int used = senders.size();
        for (List<S> same : senders.values()) {
            counters.add(Event.ACCESS_COLLISIONS, same.size() > 1 ? same.size() : 0);
            each.accept(same);
        }
        senders.clear();
        return used;
    }
}
