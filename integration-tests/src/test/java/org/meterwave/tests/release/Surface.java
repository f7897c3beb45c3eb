package org.meterwave.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.meterwave.tests.Needs;

/** What users can rely on in one part of the product. In a file, each line is a subject and then its facts. */
final class Surface {
    static final Path FROZEN = Needs.ROOT.resolve("integration-tests/src/test/resources/org/meterwave/tests/release");
    static final String AT_LEAST = "min ";
    static final String AT_MOST = "max ";

    private static final String SEPARATOR = " | ";

    private final Map<String, Set<String>> facts = new TreeMap<>();

    /** Adds a subject, with or without facts. */
    void add(String subject, String... more) {
        facts.computeIfAbsent(subject, unused -> new TreeSet<>()).addAll(List.of(more));
    }

    /** Adds each field of a JSON text, with the kind of its value. */
    void addFields(String subject, String json) throws IOException {
        addFields(subject + " $", new ObjectMapper().readTree(json));
    }

    private void addFields(String path, JsonNode node) {
        if (node.isArray()) {
            // Each radio has counters and resources of its own.
            node.forEach(item -> addFields(path + "[" + item.path("technology").asText() + "]", item));
        } else if (!path.endsWith(".causes")) { // Which causes occur is a result, and may be corrected.
            node.properties().forEach(field -> {
                JsonNode value = field.getValue();
                add(path, field.getKey() + (value.isNull() ? "" : ":" + kind(value)));
                addFields(path + "." + field.getKey(), value);
            });
        }
    }

    private static String kind(JsonNode value) {
        return value.getNodeType().name().toLowerCase(Locale.ROOT);
    }

    /** Fails if something in the release's list is gone. With {@code -Dmeterwave.freeze}, writes that list first. */
    void assertKeeps(String list) throws IOException {
        Path file = FROZEN.resolve(list);
        if (System.getProperty("meterwave.freeze") != null) {
            Files.write(file, lines());
        }
        List<String> released = Files.readAllLines(file);
        assertThat(released).isNotEmpty();
        assertThat(String.join("\n", lacks(released)))
                .as("released in %s, and now missing or changed", list)
                .isEmpty();
    }

    List<String> lines() {
        return facts.entrySet().stream()
                .map(entry -> entry.getValue().stream().reduce(entry.getKey(), (line, fact) -> line + SEPARATOR + fact))
                .toList();
    }

    List<String> lacks(List<String> released) {
        List<String> lacking = new ArrayList<>();
        for (String line : released) {
            List<String> parts = List.of(line.split(" \\| ", -1));
            Set<String> now = facts.get(parts.get(0));
            if (now == null) {
                lacking.add(parts.get(0));
            } else {
                parts.stream()
                        .skip(1)
                        .filter(fact -> !holds(fact, now))
                        .forEach(fact -> lacking.add(parts.get(0) + SEPARATOR + fact));
            }
        }
        return lacking;
    }

    /** A range may widen, and a field that was null may have a value of any kind. */
    private static boolean holds(String fact, Set<String> now) {
        if (fact.startsWith(AT_LEAST)) {
            return now.stream().noneMatch(other -> other.startsWith(AT_LEAST) && bound(other) > bound(fact));
        }
        if (fact.startsWith(AT_MOST)) {
            return now.stream().noneMatch(other -> other.startsWith(AT_MOST) && bound(other) < bound(fact));
        }
        return now.contains(fact) || now.stream().anyMatch(other -> other.startsWith(fact + ":"));
    }

    private static double bound(String fact) {
        return Double.parseDouble(fact.substring(fact.indexOf(' ')));
    }
}
