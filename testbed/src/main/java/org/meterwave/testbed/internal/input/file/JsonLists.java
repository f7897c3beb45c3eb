package org.meterwave.testbed.internal.input.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meterwave.settings.SettingException;

/**
 * JSON as tables. Each list of objects is one, wherever it stands, and so are objects that follow one another. An
 * object's keys are its headings; those of an object inside it are joined with a dot. A GeoJSON point gives the columns
 * {@code geometry.longitude} and {@code geometry.latitude}.
 */
final class JsonLists {
    private static final JsonFactory FACTORY = new JsonFactory();
    private static final int MAX_KEYS = 20_000;

    /** GeoJSON, ArcGIS and open data portals keep a row's own keys under these. */
    private static final Set<String> WRAPPERS = Set.of("properties", "attributes", "fields");

    private final Path file;
    private final Bytes bytes;
    private final Charset charset;
    private int keyCount;

    @FunctionalInterface
    private interface Items {
        /** Returns whether to go on. */
        boolean accept(String list, int line, Map<String, String> item);
    }

    JsonLists(Path file, Bytes bytes, Charset charset) {
        this.file = file;
        this.bytes = bytes;
        this.charset = charset;
    }

    /** Whether a text begins as JSON does, and not as a title in brackets. */
    static boolean isJson(BufferedReader text) throws IOException {
        StringBuilder start = new StringBuilder();
        for (int c = text.read(); c >= 0 && start.length() < 2; c = text.read()) {
            if (!Character.isWhitespace(c)) {
                start.append((char) c);
            }
        }
        return Set.of("[{", "[]", "[[", "{\"", "{}").contains(start.toString());
    }

    /** Reads through the file, since a key may first appear in the last row. */
    List<Header> headers() throws IOException {
        Map<String, Set<String>> keys = new LinkedHashMap<>();
        Items collect = (list, line, item) -> {
            Set<String> known = keys.computeIfAbsent(list, unused -> new LinkedHashSet<>());
            keyCount -= known.size();
            known.addAll(item.keySet());
            keyCount += known.size();
            requireFew(keyCount + keys.size());
            return true;
        };
        boolean byLines = !walk(false, collect) || keys.isEmpty();
        if (byLines) {
            keys.clear();
            walk(true, collect);
        }
        List<Header> headers = new ArrayList<>();
        keys.forEach((name, known) -> {
            List<String> headings = List.copyOf(known);
            headers.add(new Header(
                    name,
                    1,
                    headings,
                    rows -> walk(
                            byLines,
                            (list, line, item) -> !list.equals(name)
                                    || rows.accept(
                                            line,
                                            headings.stream()
                                                    .map(key -> item.getOrDefault(key, ""))
                                                    .toList()))));
        });
        return headers;
    }

    /** Returns false if the file has more than the one value that it walks, unless it goes by lines. */
    private boolean walk(boolean byLines, Items items) throws IOException {
        try (BufferedReader text = bytes.text(charset);
                JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            if (byLines) {
                items(parser, "", items);
                return true;
            }
            return lists(parser, "", items) && parser.nextToken() == null;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            throw new SettingException(TextFile.origin(file, line), "", "not valid JSON: " + e.getOriginalMessage());
        }
    }

    private boolean lists(JsonParser parser, String path, Items items) throws IOException {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            parser.nextToken();
            return items(parser, path, items);
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                if (!lists(parser, join(path, key), items)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean items(JsonParser parser, String list, Items items) throws IOException {
        for (JsonToken token = parser.currentToken();
                token != null && token != JsonToken.END_ARRAY;
                token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                int line = parser.currentLocation().getLineNr();
                Map<String, String> item = new LinkedHashMap<>();
                flatten(parser, "", item);
                if (!items.accept(list, line, item)) {
                    return false;
                }
            } else {
                parser.skipChildren();
            }
        }
        return true;
    }

    private void flatten(JsonParser parser, String path, Map<String, String> item) throws IOException {
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            String name = join(path, key);
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                flatten(parser, WRAPPERS.contains(name) ? "" : name, item);
            } else if (token == JsonToken.START_ARRAY) {
                array(parser, name, item);
            } else {
                item.put(name, token == JsonToken.VALUE_NULL ? "" : Header.clean(parser.getText()));
            }
            requireFew(item.size());
        }
    }

    /**
     * A point's coordinates, or the one value of a list. Any other list is marked, so that it is not taken as blank.
     */
    private static void array(JsonParser parser, String name, Map<String, String> item) throws IOException {
        List<String> values = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (values.size() < 3) {
                values.add(token.isScalarValue() ? Header.clean(parser.getText()) : "[...]");
            }
            parser.skipChildren();
        }
        if (name.equals("geometry.coordinates") && !values.isEmpty()) {
            item.put("geometry.longitude", values.get(0));
            item.put("geometry.latitude", values.get(Math.min(1, values.size() - 1)));
        } else {
            item.put(name, values.size() > 1 ? "[...]" : String.join("", values));
        }
    }

    private void requireFew(int keys) {
        if (keys > MAX_KEYS) {
            throw TextFile.refusal(
                    file, "has more than " + MAX_KEYS + " keys; it should hold a list of objects, one for each row");
        }
    }

    private static String join(String path, String key) {
        return path.isEmpty() ? Header.clean(key) : path + "." + Header.clean(key);
    }
}
