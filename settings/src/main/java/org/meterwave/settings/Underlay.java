package org.meterwave.settings;

import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Values that one key lays under the other keys of its section, as a preset does. A key that the user gave wins over
 * them. Of two such keys in a record, the one declared first wins. An implementation needs a constructor without
 * arguments, and is named in {@link Setting#lays}.
 *
 * <p>Internal: not part of the library's API.
 */
public interface Underlay {
    /**
     * The values, as a user would write them in the section.
     *
     * @param value what was written for the key, which has passed the key's own checks
     */
    Node.Section values(Node.Text value);

    /**
     * The same, for an underlay that has something to tell the user.
     *
     * @param isGiven whether something above it decides a key, named by its path within the section
     */
    default Node.Section values(Node.Text value, Predicate<String> isGiven, Consumer<String> remarks) {
        return values(value);
    }
}
