package org.meterwave.testbed.internal.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds things in a JSON tree by paths such as {@code flows.poll.latency_ms.p95} or {@code checks.0.passed}. */
public final class Tree {
    private Tree() {}

    /** Every number, string and boolean by its path, in order. */
    public static Map<String, Object> leaves(Object tree) {
        Map<String, Object> leaves = new LinkedHashMap<>();
        collect(tree, new ArrayList<>(), leaves);
        return leaves;
    }

    private static void collect(Object node, List<String> path, Map<String, Object> leaves) {
        if (node instanceof Map<?, ?> map) {
            map.forEach((key, value) -> descend(key.toString(), value, path, leaves));
        } else if (node instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                descend(Integer.toString(i), list.get(i), path, leaves);
            }
        } else {
            leaves.put(String.join(".", path), node);
        }
    }

    private static void descend(String step, Object child, List<String> path, Map<String, Object> leaves) {
        path.add(step);
        collect(child, path, leaves);
        path.remove(path.size() - 1);
    }
}
