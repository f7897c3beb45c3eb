package org.meterwave.settings;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Fills a section in with the values that its keys {@linkplain Underlay lay under it}. */
final class Layers {
    private Layers() {}

    /** What was written for a record, with all that lies under it. */
    static Node.Section flatten(Class<?> record, Node.Section written, String prefix, Consumer<String> remarks) {
        Node.Section flat = written;
        for (Key key : Key.of(record)) {
            if (key.setting().lays() != Underlay.class
                    && written.find(key.name()).or(() -> fallback(key)).orElse(null) instanceof Node.Text text) {
                Node.Section upper = flat;
                flat = over(record, upper, valuesOf(key, text, prefix, path -> isGiven(record, upper, path), remarks));
            }
        }
        return flat;
    }

    private static Optional<Node> fallback(Key key) {
        String fallback = key.setting().fallback();
        return fallback.isEmpty() ? Optional.empty() : Optional.of(new Node.Text(fallback, Origin.PROGRAM));
    }

    private static Node.Section valuesOf(
            Key key, Node.Text text, String prefix, Predicate<String> isGiven, Consumer<String> remarks) {
        try {
            Values.read(key, text);
            Constructor<? extends Underlay> constructor = key.setting().lays().getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance().values(text, isGiven, remarks);
        } catch (SettingException placed) {
            throw placed;
        } catch (IllegalArgumentException e) {
            throw new SettingException(text.origin(), prefix + key.name(), String.valueOf(e.getMessage()));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot construct " + key.setting().lays(), e);
        }
    }

    /** Sections are merged key by key. A value or a list is taken whole. */
    private static Node.Section over(Class<?> record, Node.Section upper, Node.Section lower) {
        List<Key> keys = Key.of(record);
        Node.Section merged = upper;
        for (Map.Entry<String, Node> below : lower.entries().entrySet()) {
            String name = below.getKey();
            Key key = keys.stream()
                    .filter(known -> known.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException(record + " has no key " + name));
            Node above = upper.find(name).orElse(null);
            if (above instanceof Node.Section inner && below.getValue() instanceof Node.Section under) {
                merged = merged.with(name, over(key.type(), inner, under));
            } else if (above == null ? !isReplaced(name, keys, upper) : key.isSection() && isBlank(above)) {
                merged = merged.with(name, below.getValue());
            }
        }
        return merged;
    }

    private static boolean isGiven(Class<?> record, Node.Section upper, String path) {
        String[] steps = path.split("\\.", 2);
        List<Key> keys = Key.of(record);
        if (steps.length == 1) {
            return upper.find(path).isPresent() || isReplaced(path, keys, upper);
        }
        return upper.find(steps[0]).orElse(null) instanceof Node.Section inner
                && keys.stream().anyMatch(key -> key.name().equals(steps[0]) && isGiven(key.type(), inner, steps[1]));
    }

    private static boolean isReplaced(String name, List<Key> keys, Node.Section upper) {
        return keys.stream()
                .anyMatch(rival -> rival.setting().replaces().equals(name)
                        && upper.find(rival.name()).isPresent());
    }

    private static boolean isBlank(Node node) {
        return node instanceof Node.Text text && text.text().isBlank();
    }
}
