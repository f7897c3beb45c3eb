package org.meterwave.settings;

import java.util.List;
import java.util.Objects;

/**
 * The option of a choice that a section has picked.
 *
 * @param name the option's name
 * @param prefix the section's path, such as {@code cells[0].radio.}
 */
record Picked(Choice<?> choice, String name, String prefix) {
    /** The record of its settings. */
    Class<?> type() {
        return typeOf(name);
    }

    /** What follows "unknown key" if other options have the key at this path; else nothing. */
    String remarkOn(String path) {
        List<String> owners = choice.options().keySet().stream()
                .filter(option -> has(typeOf(option), path.substring(prefix.length())))
                .toList();
        return owners.isEmpty() || owners.contains(name)
                ? ""
                : " for " + choice.key() + " " + name + "; it belongs to " + String.join(", ", owners);
    }

    private Class<?> typeOf(String option) {
        return Objects.requireNonNull(choice.options().get(option));
    }

    private static boolean has(Class<?> type, String path) {
        String[] steps = path.split("\\.", 2);
        return type.isRecord()
                && Key.of(type).stream()
                        .filter(key -> Spelling.same(key.name(), steps[0]))
                        .anyMatch(key -> steps.length == 1 || has(key.type(), steps[1]));
    }
}
