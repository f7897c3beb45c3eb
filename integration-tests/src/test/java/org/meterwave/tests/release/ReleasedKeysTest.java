package org.meterwave.tests.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.meterwave.tests.Cli;

/** The release's scenario keys are all still in {@code meterwave schema}, which comes from the loader's own records. */
class ReleasedKeysTest {
    private static final Pattern DEFAULT = Pattern.compile(".* Default: (.+)\\.");

    private final Surface surface = new Surface();
    private JsonNode schema;

    @Test
    void everyKeyKeepsItsDefaultItsWordsAndItsRange() throws IOException {
        schema = new ObjectMapper().readTree(Cli.run("schema").out());
        read("$", schema);
        surface.assertKeeps("scenario-keys.txt");
    }

    private void read(String key, JsonNode node) {
        surface.add(key);
        Matcher fallback = DEFAULT.matcher(node.path("description").asText());
        if (fallback.matches()) {
            surface.add(key, "default " + fallback.group(1));
        }
        node.path("enum").forEach(word -> surface.add(key, "word " + word.asText()));
        if (node.has("minimum")) {
            surface.add(key, Surface.AT_LEAST + node.get("minimum"));
        }
        if (node.has("maximum")) {
            surface.add(key, Surface.AT_MOST + node.get("maximum"));
        }
        if (node.has("items")) {
            surface.add(key, "list");
        }
        if (node.has("required")) {
            surface.add(key, "requires " + node.get("required"));
        }
        if (node.has("$ref")) {
            read(key, schema.at(node.get("$ref").asText().substring(1)));
        }
        if (node.has("if")) {
            readOption(key, node);
        }
        node.path("properties").properties().forEach(entry -> read(key + "." + entry.getKey(), entry.getValue()));
        node.path("allOf").forEach(part -> read(key, part));
        node.path("anyOf").forEach(part -> read(key, part));
    }

    /** One option of a choice, such as a radio's technology. */
    private void readOption(String key, JsonNode option) {
        String name = option.get("if").findValue("const").asText();
        if (option.at("/if/required").isEmpty()) {
            surface.add(key, "default " + name);
        }
        read(key + "(" + name + ")", option.get("then"));
    }
}
