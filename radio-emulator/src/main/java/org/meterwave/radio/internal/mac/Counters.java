package org.meterwave.radio.internal.mac;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The events that a cell counts.
 *
 * @param <E> the events; their names, in lower case, are those in the results
 */
public final class Counters<E extends Enum<E>> {
    private final Set<E> reported;
    private final long[] counts;

    /** All at zero, and all reported. */
    public Counters(Class<E> type) {
        this(type, EnumSet.allOf(type));
    }

    /** All at zero, and only some reported. */
    public Counters(Class<E> type, Set<E> reported) {
        this.reported = EnumSet.copyOf(reported);
        counts = new long[type.getEnumConstants().length];
    }

    /** Counts one event. */
    public void count(E event) {
        add(event, 1);
    }

    /** Counts several. */
    public void add(E event, long count) {
        counts[event.ordinal()] += count;
    }

    /** How many there have been. */
    public long of(E event) {
        return counts[event.ordinal()];
    }

    /** Every reported count by its name, in the order of the events. */
    public Map<String, Long> byName() {
        Map<String, Long> byName = new LinkedHashMap<>();
        reported.forEach(event -> byName.put(event.name().toLowerCase(Locale.ROOT), of(event)));
        return byName;
    }
}
