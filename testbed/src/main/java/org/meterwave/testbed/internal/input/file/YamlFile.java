package org.meterwave.testbed.internal.input.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.settings.Node;
import org.meterwave.settings.Origin;
import org.meterwave.settings.SettingException;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Parses YAML into nodes that know their lines. Values stay text, so {@code 007} and {@code no} are what they seem. */
public final class YamlFile {
    private static final int MAX_DEPTH = 32;

    /** A line up to a no-break space in its indentation, after its key, or after a key between braces. */
    private static final Pattern NO_BREAK_SPACE =
            Pattern.compile("(?:[ -]*+(?:[\\w-]++:)?|[^#\"'{]*+\\{[^#\"']*?\\w:)([\\x{A0}\\x{2007}\\x{202F}])");

    private final JsonParser parser;
    private final IntFunction<Origin> origins;

    private YamlFile(JsonParser parser, IntFunction<Origin> origins) {
        this.parser = parser;
        this.origins = origins;
    }

    /** Parses one document. {@code origins} gives the place of a line, counted from one. */
    public static Node parse(String yaml, IntFunction<Origin> origins) {
        refuseNoBreakSpaces(yaml, origins);
        try (YAMLParser parser = new YAMLFactory().createParser(yaml)) {
            return new YamlFile(parser, origins).document();
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
                throw new SettingException(
                        origins.apply(marked.getProblemMark().getLine() + 1),
                        "",
                        "not valid YAML: " + marked.getProblem());
            }
            throw new SettingException(origins.apply(0), "", "not valid YAML: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Parses JSON by its own rules, some of which YAML lacks, and any other text as YAML. */
    public static Node parseJsonOrYaml(String text, IntFunction<Origin> origins) {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            return new YamlFile(parser, origins).document();
        } catch (IOException notJson) {
            return parse(text.replace('\t', ' '), origins);
        }
    }

    /** Writes nodes as YAML, with each value as a function spells it. */
    public static String text(Node root, Function<Node.Text, String> spelling) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = YAMLFactory.builder()
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
                .build()
                .createGenerator(text)) {
            write(out, root, spelling);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator out, Node node, Function<Node.Text, String> spelling) throws IOException {
        if (node instanceof Node.Section section) {
            out.writeStartObject();
            for (Map.Entry<String, Node> entry : section.entries().entrySet()) {
                out.writeFieldName(entry.getKey());
                write(out, entry.getValue(), spelling);
            }
            out.writeEndObject();
        } else if (node instanceof Node.Items list) {
            out.writeStartArray();
            for (Node item : list.items()) {
                write(out, item, spelling);
            }
            out.writeEndArray();
        } else {
            out.writeString(spelling.apply((Node.Text) node));
        }
    }

    /** Text from a web page has them. YAML takes them for letters, and fails on another line or not at all. */
    private static void refuseNoBreakSpaces(String yaml, IntFunction<Origin> origins) {
        List<String> lines = yaml.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher space = NO_BREAK_SPACE.matcher(lines.get(i));
            if (space.lookingAt()) {
                throw new SettingException(
                        origins.apply(i + 1),
                        "",
                        String.format(
                                Locale.ROOT,
                                "column %d holds a no-break space (U+%04X); YAML needs a plain space there",
                                space.end(),
                                space.group(1).codePointAt(0)));
            }
        }
    }

    private Node document() throws IOException {
        if (parser.nextToken() == null) {
            return new Node.Text("", origins.apply(0));
        }
        Node root = node(here(), 0);
        while (parser.nextToken() != null) {
            if (!parser.getText().isEmpty()) {
                throw new SettingException(here(), "", "a second YAML document begins; a file holds one");
            }
        }
        return root;
    }

    private Node node(Origin origin, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new SettingException(here(), "", "nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw new SettingException(here(), "", "YAML aliases (*" + parser.getText() + ") are not supported");
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> section(origin, depth);
            case START_ARRAY -> items(origin, depth);
            case VALUE_NULL -> new Node.Text("", origin);
            default -> new Node.Text(parser.getText(), origin);
        };
    }

    private Node section(Origin origin, int depth) throws IOException {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            Origin line = here();
            parser.nextToken();
            if (entries.put(key, node(line, depth + 1)) != null) {
                throw new SettingException(line, key, "is set twice");
            }
        }
        return new Node.Section(entries, origin);
    }

    private Node items(Origin origin, int depth) throws IOException {
        List<Node> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(node(here(), depth + 1));
        }
        return new Node.Items(items, origin);
    }

    private Origin here() {
        return origins.apply(parser.currentTokenLocation().getLineNr());
    }
}
