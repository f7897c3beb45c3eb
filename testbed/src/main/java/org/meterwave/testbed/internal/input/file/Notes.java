package org.meterwave.testbed.internal.input.file;

import java.nio.file.Path;
import org.meterwave.testbed.internal.text.Format;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Tells the user how a file was understood. */
@FunctionalInterface
public interface Notes {
    /** To the log, which the command line shows on standard error. */
    Notes LOG = (warning, text) -> LoggerFactory.getLogger(Notes.class)
            .atLevel(warning ? Level.WARN : Level.INFO)
            .log(text);

    /** For a first look at a file that will be read again. */
    Notes NONE = (warning, text) -> {};

    /** Passes on one line. */
    void add(boolean warning, String text);

    /** What was made of a file. */
    default void say(Path file, String text) {
        add(false, Format.printable(file + ": " + text));
    }

    /** What may not be as the user meant it. */
    default void warn(Path file, String text) {
        add(true, Format.printable(file + ": " + text));
    }
}
