package org.meterwave.radio.internal.sib;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A field of TS 36.331 whose value stands for a number.
 *
 * @param words the values of an enumerated field in the standard's order, with their numbers; empty for an integer
 */
public record Field(String name, Map<String, Double> words) {
    /** Wireshark explains a coded integer, and gives the code last: {@code -110dBm <= RSRP < -109dBm (31)}. */
    private static final Pattern INTEGER =
            Pattern.compile("(?:.* )?\\((?<code>-?\\d{1,6})\\)|(?<plain>-?\\d{1,6}) ?(?:dBm?)?");

    /** An INTEGER. */
    public static Field integer(String name) {
        return new Field(name, Map.of());
    }

    /** An ENUMERATED whose words are a prefix and a number, such as {@code ms40}. */
    public static Field numbered(String name, String prefix, int... numbers) {
        return enumerated(
                name, Arrays.stream(numbers).mapToObj(n -> prefix + n + "=" + n).collect(Collectors.joining(" ")));
    }

    /** An ENUMERATED whose words are a prefix and the powers of two from one number to another. */
    public static Field doubling(String name, String prefix, int first, int last) {
        return numbered(
                name,
                prefix,
                IntStream.iterate(first, n -> n <= last, n -> 2 * n).toArray());
    }

    /** Any other ENUMERATED, from pairs such as {@code "oneT=1 halfT=1/2"}. */
    public static Field enumerated(String name, String pairs) {
        Map<String, Double> words = new LinkedHashMap<>();
        for (String pair : pairs.split(" ", -1)) {
            String[] parts = pair.split("[=/]", -1);
            words.put(parts[0], Double.parseDouble(parts[1]) / (parts.length > 2 ? Integer.parseInt(parts[2]) : 1));
        }
        return new Field(name, Collections.unmodifiableMap(words));
    }

    /** PreambleTransMax, which all three radios have. */
    public static Field preambleTransMax(String name) {
        return numbered(name, "n", 3, 4, 5, 6, 7, 8, 10, 20, 50, 100, 200);
    }

    /** The alpha of uplink power control, which all three radios have. */
    public static Field alpha(String name) {
        return enumerated(name, "al0=0 al04=0.4 al05=0.5 al06=0.6 al07=0.7 al08=0.8 al09=0.9 al1=1");
    }

    /** The number for a value as it was printed; empty if the field has no such value. */
    Optional<Double> read(String printed, Notation notation) {
        if (words.isEmpty()) {
            Matcher number = INTEGER.matcher(printed);
            return number.matches()
                    ? Optional.of(
                            Double.valueOf(Objects.requireNonNullElse(number.group("code"), number.group("plain"))))
                    : Optional.empty();
        }
        if (notation == Notation.JSON) {
            return printed.matches("\\d{1,2}")
                    ? words.values().stream().skip(Integer.parseInt(printed)).findFirst()
                    : Optional.empty();
        }
        String word = printed.split(" ", 2)[0];
        return words.entrySet().stream()
                .filter(known -> known.getKey().equalsIgnoreCase(word))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
