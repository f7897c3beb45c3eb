package org.meterwave.testbed.internal.driver.program;

import java.nio.file.Path;
import java.util.List;
import org.meterwave.settings.SettingException;

/**
 * How to start the program under test.
 *
 * @param words the program and its arguments, in which {@code {meters}} stands for the list of meters
 * @param meters that list
 * @param log where its output goes
 */
public record Invocation(List<String> words, Path meters, Path log) {
    /** Refuses a program that does not exist. */
    public Invocation {
        words = List.copyOf(words);
        SettingException.require(
                Executable.find(words.get(0)).isPresent(),
                words.get(0),
                "is not a program that can be run; give its path, or put it on the PATH");
    }

    Path executable() {
        return Executable.find(words.get(0)).orElseThrow();
    }

    List<String> line() {
        return words.stream()
                .map(word -> word.replace("{meters}", meters.toAbsolutePath().toString()))
                .toList();
    }
}
