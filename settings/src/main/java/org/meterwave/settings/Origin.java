package org.meterwave.settings;

import java.nio.file.Path;

/**
 * Where a user wrote something.
 *
 * <p>Internal: not part of the library's API.
 *
 * @param place for messages, such as {@code city.yaml:12}; empty for a value that a program gave
 * @param folder what relative paths start from
 */
public record Origin(String place, Path folder) {
    /** The origin of defaults and of values that a program gave. */
    public static final Origin PROGRAM = new Origin("", Path.of(""));
}
