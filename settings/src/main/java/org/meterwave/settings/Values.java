package org.meterwave.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;

/** Turns the text of one value into its key's type, and holds it to the key's range. */
final class Values {
    private Values() {}

    static Object read(Key key, Node.Text node) {
        Setting setting = key.setting();
        Object value = convert(key, node.text().strip(), node.origin());
        if (!setting.min().isEmpty() && size(value) < size(convert(key, setting.min(), Origin.PROGRAM))) {
            throw new IllegalArgumentException(node.text() + " is below the minimum, " + setting.min());
        }
        if (!setting.max().isEmpty() && size(value) > size(convert(key, setting.max(), Origin.PROGRAM))) {
            throw new IllegalArgumentException(node.text() + " is above the maximum, " + setting.max());
        }
        if (setting.unit() == Unit.SHARE && (size(value) < 0 || size(value) > 1)) {
            throw new IllegalArgumentException(node.text() + " is not between 0% and 100%");
        }
        return value;
    }

    private static Object convert(Key key, String text, Origin origin) {
        Class<?> type = key.type();
        if (text.isEmpty()) {
            throw new IllegalArgumentException("has no value");
        } else if (type == String.class) {
            return text;
        } else if (type == Duration.class) {
            return Quantities.duration(text);
        } else if (type == Instant.class) {
            return instant(text);
        } else if (type == Path.class) {
            return origin.folder().resolve(text);
        } else if (type == boolean.class || type == Boolean.class) {
            return flag(text);
        } else if (type.isEnum()) {
            return type.getEnumConstants()[indexOf(text, key.words())];
        }
        return number(type, text, key.setting().unit());
    }

    /** Finds a word among those allowed, however it is spelt. */
    static int indexOf(String text, List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            if (Spelling.same(words.get(i), text)) {
                return i;
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not one of " + String.join(", ", words));
    }

    private static Object number(Class<?> type, String text, Unit unit) {
        if (type == double.class || type == Double.class) {
            return Quantities.parse(text, unit);
        } else if (type == long.class || type == Long.class) {
            // A double would round a 64-bit seed.
            return unit == Unit.NONE && text.matches("[-+]?\\d+") ? exact(text) : whole(text, unit, 1L << 53);
        } else if (type == int.class || type == Integer.class) {
            return (int) whole(text, unit, Integer.MAX_VALUE);
        }
        throw new IllegalStateException("a setting cannot be a " + type.getName());
    }

    private static long exact(String digits) {
        try {
            return Long.parseLong(digits);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + digits + "' is too large", e);
        }
    }

    private static long whole(String text, Unit unit, long limit) {
        if (unit == Unit.NONE && text.matches("[1-9]\\d{0,2}[.,]\\d{3}")) {
            throw new IllegalArgumentException("'" + text + "' is ambiguous: write it with no separator");
        }
        double value = Quantities.parse(text, unit);
        if (value != Math.rint(value)) {
            throw new IllegalArgumentException("'" + text + "' should be a whole number");
        }
        if (Math.abs(value) > (double) limit) {
            throw new IllegalArgumentException("'" + text + "' is too large");
        }
        return (long) value;
    }

    private static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException("'" + text + "' should be true or false");
        };
    }

    private static Instant instant(String text) {
        try {
            // Exports write an offset as +0000, +00 or UTC, and often after a space.
            String iso = text.replaceFirst(" ?(UTC|GMT)$", "Z")
                    .replaceFirst("(:[\\d.]+) ?([-+]\\d\\d):?(\\d\\d)$", "$1$2:$3");
            return OffsetDateTime.parse(iso.replace(' ', 'T')).toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' should be a date and time with its offset, as in 2026-01-05T17:00:00Z", e);
        }
    }

    private static double size(Object value) {
        return value instanceof Duration duration ? (double) duration.toNanos() : ((Number) value).doubleValue();
    }
}
