package org.meterwave.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A section whose other keys depend on one of them, as those of {@code radio} depend on {@code technology}.
 *
 * <p>Internal: not part of the library's API.
 *
 * @param type the interface that every option implements
 * @param key the key that picks an option
 * @param options the record for each name; the first is the default
 * @param <T> the interface
 */
public record Choice<T>(Class<T> type, String key, Map<String, Class<? extends T>> options) {
    public Choice {
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    /** A choice with no options yet. */
    public static <T> Choice<T> of(Class<T> type, String key) {
        return new Choice<>(type, key, Map.of());
    }

    /** Returns this choice with one more option. */
    public Choice<T> or(String name, Class<? extends T> option) {
        Map<String, Class<? extends T>> more = new LinkedHashMap<>(options);
        more.put(name, option);
        return new Choice<>(type, key, more);
    }

    /** The name under which a value's record is offered. */
    public String nameOf(T value) {
        return options.entrySet().stream()
                .filter(option -> option.getValue().isInstance(value))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow();
    }
}
