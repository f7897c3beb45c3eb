package org.meterwave.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets a value deep in a tree of nodes, copying what lies on the way. */
final class KeyPath {
    private final String path;
    private final String[] steps;
    private final Node value;

    private KeyPath(String path, Node value) {
        this.path = path;
        this.steps = path.strip().replace('[', '.').replace("]", "").split("\\.", -1);
        this.value = value;
    }

    static Node set(Node.Section root, String path, Node value) {
        return new KeyPath(path, value).set(root, 0);
    }

    private Node set(@Nullable Node node, int depth) {
        if (depth == steps.length) {
            return value;
        }
        String step = steps[depth];
        if (step.isEmpty()) {
            throw new SettingException(value.origin(), path, "is not a key path, such as radio.bandwidth");
        }
        if (node instanceof Node.Items || (depth > 0 && isIndex(step) && !(node instanceof Node.Section))) {
            return setItem(node instanceof Node.Items list ? list.items() : List.of(), depth);
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        Origin origin = value.origin();
        if (node instanceof Node.Section section) {
            entries.putAll(section.entries());
            origin = section.origin();
        }
        String key = entries.keySet().stream()
                .filter(k -> Spelling.same(k, step))
                .findFirst()
                .orElse(step);
        entries.put(key, set(entries.get(key), depth + 1));
        return new Node.Section(entries, origin);
    }

    private Node setItem(List<Node> old, int depth) {
        String step = steps[depth];
        if (!isIndex(step) || Integer.parseInt(step) > old.size()) {
            throw new SettingException(
                    value.origin(),
                    path,
                    "'" + step + "' should be a list index, counted from 0; the list has " + old.size());
        }
        int index = Integer.parseInt(step);
        if (index == old.size() && index > 0 && !mayAddItem(depth)) {
            throw new SettingException(
                    value.origin(),
                    path,
                    "there is no item " + index + "; counted from 0, the last is " + (index - 1)
                            + ". To add one, give it whole: "
                            + String.join(".", List.of(steps).subList(0, depth + 1)) + "={...}");
        }
        List<Node> items = new ArrayList<>(old);
        if (index == items.size()) {
            items.add(set(null, depth + 1));
        } else {
            items.set(index, set(items.get(index), depth + 1));
        }
        return new Node.Items(items, value.origin());
    }

    /** One key of an item past the end is likely a miscount, except from {@link Binder#of}, which has no other way. */
    private boolean mayAddItem(int depth) {
        return depth == steps.length - 1 || value.origin().equals(Origin.PROGRAM);
    }

    private static boolean isIndex(String step) {
        return step.matches("\\d{1,6}");
    }
}
