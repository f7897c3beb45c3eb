package org.meterwave.testbed.internal.input.outage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Counts the rows that were skipped or read in a way that the user should know of, and keeps an example of each. */
final class Remarks {
    private static final int MAX_EXAMPLES = 5;

    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Map<String, Set<String>> examples = new HashMap<>();

    /** Counts a row for a remark, in which {@code #} stands for the number of rows and {@code @} for the examples. */
    void add(String remark, String example) {
        counts.merge(remark, 1L, Long::sum);
        Set<String> own = examples.computeIfAbsent(remark, unused -> new LinkedHashSet<>());
        if (own.size() < MAX_EXAMPLES) {
            own.add(example);
        }
    }

    List<String> texts() {
        List<String> texts = new ArrayList<>();
        counts.forEach((remark, count) -> texts.add(remark.replace("#", count + (count == 1 ? " row" : " rows"))
                .replace("@", String.join(", ", examples.getOrDefault(remark, Set.of())))));
        return texts;
    }
}
