package org.meterwave.testbed.internal.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;

/** A key and the values to try for it. */
public record Axis(String key, List<String> values) {
    /** A number and whatever unit follows it. */
    static final Pattern QUANTITY = Pattern.compile("(-?\\d+(?:\\.\\d+)?)\\s*([^\\d\\s.]\\S*|)");

    /** Reads {@code key.path=a,b,c}. Commas inside braces or brackets belong to a value. */
    public static Axis parse(String text) {
        int equals = text.indexOf('=');
        SettingException.require(equals > 0, "--vary " + text, "should be key.path=a,b,c, as in meters.count=100,1000");
        List<String> values = new ArrayList<>();
        int depth = 0;
        int start = equals + 1;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '{' || c == '[') {
                depth++;
            } else if (c == '}' || c == ']') {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        values.add(text.substring(start).strip());
        SettingException.require(!values.contains(""), "--vary " + text, "has an empty value");
        SettingException.require(new HashSet<>(values).size() == values.size(), "--vary " + text, "has a value twice");
        return new Axis(parseKey("--vary", text.substring(0, equals)), List.copyOf(values));
    }

    /** Reads an option's key, which may be any but the seed. */
    static String parseKey(String option, String text) {
        String key = text.strip();
        SettingException.require(
                !Spelling.same(key, "seed"), option + " " + key, "use --seeds, and --set seed=N for the first");
        return key;
    }

    /** The unit that all values have, perhaps none, if all are numbers; they can then lie on a numeric axis. */
    Optional<String> commonUnit() {
        List<Matcher> matchers = values.stream().map(QUANTITY::matcher).toList();
        return matchers.stream().allMatch(Matcher::matches)
                        && matchers.stream().map(m -> m.group(2)).distinct().count() == 1
                ? Optional.of(matchers.get(0).group(2))
                : Optional.empty();
    }

    /** The number in a value that is one. */
    static double numberIn(String value) {
        return Double.parseDouble(QUANTITY.matcher(value).replaceFirst("$1"));
    }
}
