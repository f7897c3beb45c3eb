package org.meterwave.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Settings as they were written, before they are given a meaning.
 *
 * <p>Internal: not part of the library's API.
 */
public sealed interface Node {
    /** Where this was written. The value of a key has the line of the key. */
    Origin origin();

    /** One value. */
    record Text(String text, Origin origin) implements Node {}

    /** A list. */
    record Items(List<Node> items, Origin origin) implements Node {
        public Items {
            items = List.copyOf(items);
        }
    }

    /** Keys and their values, in the order written. */
    record Section(Map<String, Node> entries, Origin origin) implements Node {
        /** A section with no keys, which stands for all defaults. */
        public static final Section EMPTY = new Section(Map.of(), Origin.PROGRAM);

        public Section {
            entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
        }

        /** The value of a key, however its spelling {@linkplain Spelling#same differs}. */
        public Optional<Node> find(String key) {
            return entries.entrySet().stream()
                    .filter(entry -> Spelling.same(entry.getKey(), key))
                    .map(Map.Entry::getValue)
                    .findFirst();
        }

        /**
         * Returns a copy with one value set.
         *
         * @param path such as {@code radio.bandwidth}; list items count from zero, as in {@code events.0.at} or
         *     {@code events[0].at}, and a whole item just past the end is appended
         */
        public Section with(String path, Node value) {
            return (Section) KeyPath.set(this, path, value);
        }
    }
}
