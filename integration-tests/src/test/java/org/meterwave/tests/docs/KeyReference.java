package org.meterwave.tests.docs;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.meterwave.settings.Choice;
import org.meterwave.settings.Key;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.input.scenario.Catalog;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/** Makes the tables of docs/scenario-reference.md from the records that define the keys. */
final class KeyReference {
    private static final String HEAD = "| Key | Default | Takes | Meaning |\n|---|---|---|---|\n";

    private final StringBuilder text = new StringBuilder();

    private KeyReference() {}

    static String markdown() {
        KeyReference reference = new KeyReference();
        List<Key> top = Key.of(Scenario.class);
        reference.text.append("\n## Top level\n\n").append(HEAD);
        top.stream().filter(key -> !key.isSection()).forEach(key -> reference.rows("", key));
        top.stream().filter(Key::isSection).forEach(reference::section);
        return reference.text.toString();
    }

    private void section(Key key) {
        text.append("\n## ")
                .append(key.name())
                .append("\n\n")
                .append(key.count() == Key.Count.LIST ? "A list. " : "")
                .append(key.setting().doc())
                .append('\n');
        Catalog.BINDER.choiceFor(key.type()).ifPresentOrElse(this::options, () -> table(Key.of(key.type())));
    }

    /** Keys that an earlier option has described are only named. */
    private void options(Choice<?> choice) {
        Map<Key, String> described = new HashMap<>();
        text.append("\nThe default `")
                .append(choice.key())
                .append("` is `")
                .append(choice.options().keySet().iterator().next())
                .append("`.\n");
        choice.options().forEach((name, record) -> {
            text.append("\n### ").append(choice.key()).append(": ").append(name).append('\n');
            List<Key> own = new ArrayList<>();
            Map<String, List<String>> shared = new LinkedHashMap<>();
            for (Key key : Key.of(record)) {
                String first = described.putIfAbsent(key, name);
                if (first == null) {
                    own.add(key);
                } else {
                    shared.computeIfAbsent(first, unused -> new ArrayList<>()).add(key.name());
                }
            }
            shared.forEach((first, names) -> text.append("\nAs for `")
                    .append(first)
                    .append("`: ")
                    .append(quoted(names))
                    .append(".\n"));
            table(own);
        });
    }

    private void table(List<Key> keys) {
        if (!keys.isEmpty()) {
            text.append('\n').append(HEAD);
            keys.forEach(key -> rows("", key));
        }
    }

    private void rows(String prefix, Key key) {
        Setting setting = key.setting();
        String fallback = setting.fallback().isEmpty() ? "" : "`" + setting.fallback() + "`";
        text.append("| `")
                .append(prefix)
                .append(key.name())
                .append("` | ")
                .append(key.isRequired() ? "required" : fallback)
                .append(" | ")
                .append(key.count() == Key.Count.LIST ? "list: " : "")
                .append(takes(key))
                .append(" | ")
                .append(setting.doc().replace("|", "\\|"))
                .append(" |\n");
        if (key.type().isRecord()) {
            Key.of(key.type()).forEach(inner -> rows(prefix + key.name() + ".", inner));
        }
    }

    private static String takes(Key key) {
        if (key.isSection()) {
            return "section";
        }
        if (key.type().isEnum()) {
            return quoted(key.words());
        }
        String min = key.setting().min();
        String max = key.setting().max();
        if (!min.isEmpty()) {
            return max.isEmpty() ? min + " or more" : min + " to " + max;
        }
        return max.isEmpty() ? kind(key) : "up to " + max;
    }

    private static String kind(Key key) {
        if (key.setting().unit() != Unit.NONE) {
            return key.setting().unit().usualSymbol();
        }
        return Map.<Class<?>, String>of(
                        Duration.class,
                        "time",
                        Instant.class,
                        "date and time",
                        Path.class,
                        "file",
                        String.class,
                        "text",
                        boolean.class,
                        "true or false",
                        Boolean.class,
                        "true or false")
                .getOrDefault(key.type(), "number");
    }

    private static String quoted(List<String> words) {
        return words.stream().map(word -> "`" + word + "`").collect(Collectors.joining(", "));
    }
}
