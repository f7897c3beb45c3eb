package org.meterwave.radio.mac;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The events that a cell counts.
 *
 * @param <E> the events; their names, in lower case, are those in the results
 */
public final class Counters<E extends Enum<E>> {
    private final List<String> names;
    private final long[] counts;

    /** All at zero. */
    public Counters(Class<E> type) {
        names = Arrays.stream(type.getEnumConstants())
                .map(event -> event.name().toLowerCase(Locale.ROOT))
                .toList();
        counts = new long[names.size()];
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

    /** Every count by its name, in the order of the events. */
    public Map<String, Long> byName() {
        Map<String, Long> byName = new LinkedHashMap<>();
        for (int i = 0; i < counts.length; i++) {
            byName.put(names.get(i), counts[i]);
        }
        return byName;
    }
}
