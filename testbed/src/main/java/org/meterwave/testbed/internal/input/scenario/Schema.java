package org.meterwave.testbed.internal.input.scenario;

import static org.meterwave.testbed.internal.text.Json.object;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.settings.Choice;
import org.meterwave.settings.Key;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.text.Json;

/**
 * The JSON Schema of scenarios, for completion in editors. It knows each key by its one proper spelling, and leaves
 * units and ranges with units to the loader.
 */
public final class Schema {
    private final Map<String, Object> definitions = new LinkedHashMap<>();

    private Schema() {}

    /** The schema's text. */
    public static String json() {
        Schema schema = new Schema();
        Map<String, Object> root =
                object("$schema", "http://json-schema.org/draft-07/schema#", "title", "Meterwave scenario");
        root.putAll(schema.section(Scenario.class, object()));
        root.put("definitions", schema.definitions);
        return Json.pretty(root);
    }

    private Map<String, Object> section(Class<?> record, Map<String, Object> properties) {
        List<String> required = new ArrayList<>();
        for (Key key : Key.of(record)) {
            properties.put(key.name(), property(key));
            if (key.isRequired()) {
                required.add(key.name());
            }
        }
        return object(
                "type",
                List.of("object", "null"),
                "properties",
                properties,
                "required",
                required,
                "additionalProperties",
                false);
    }

    private Map<String, Object> property(Key key) {
        Map<String, Object> property = object(
                "description",
                key.setting().doc()
                        + (key.setting().fallback().isEmpty()
                                ? ""
                                : " Default: " + key.setting().fallback() + "."));
        Map<String, Object> value = value(key);
        property.putAll(
                key.count() == Key.Count.LIST
                        ? object("anyOf", List.of(object("type", "array", "items", value), value))
                        : value);
        return property;
    }

    private Map<String, Object> value(Key key) {
        Class<?> type = key.type();
        if (key.isSection()) {
            return Catalog.BINDER.choiceFor(type).map(this::reference).orElseGet(() -> section(type, object()));
        } else if (type.isEnum()) {
            List<Object> words = new ArrayList<>(key.words());
            key.words().stream()
                    .filter(word -> word.matches("\\d+"))
                    .map(Long::valueOf)
                    .forEach(words::add);
            return object("enum", words);
        } else if (type == boolean.class || type == Boolean.class) {
            return object("type", "boolean");
        } else if (type == Duration.class || key.setting().unit() != Unit.NONE) {
            return object("anyOf", List.of(object("type", "string", "pattern", "^[-+]?[0-9.]"), object("const", 0)));
        }
        return type.isPrimitive() || Number.class.isAssignableFrom(type)
                ? number(key)
                : object("type", List.of("string", "number"));
    }

    private static Map<String, Object> number(Key key) {
        Map<String, Object> number =
                object("type", key.type() == double.class || key.type() == Double.class ? "number" : "integer");
        if (!key.setting().min().isEmpty()) {
            number.put("minimum", Quantities.parse(key.setting().min(), Unit.NONE));
        }
        if (!key.setting().max().isEmpty()) {
            number.put("maximum", Quantities.parse(key.setting().max(), Unit.NONE));
        }
        return number;
    }

    private Map<String, Object> reference(Choice<?> choice) {
        if (!definitions.containsKey(choice.key())) {
            List<String> names = List.copyOf(choice.options().keySet());
            List<Object> options = new ArrayList<>();
            choice.options()
                    .forEach((name, record) -> options.add(object(
                            // The first option is the one that holds when the key is left out.
                            "if",
                                    object(
                                            "properties",
                                            object(choice.key(), object("const", name)),
                                            "required",
                                            options.isEmpty() ? List.of() : List.of(choice.key())),
                            "then", section(record, object(choice.key(), object())))));
            definitions.put(
                    choice.key(), object("properties", object(choice.key(), object("enum", names)), "allOf", options));
        }
        return object("allOf", List.of(object("$ref", "#/definitions/" + choice.key())));
    }
}
