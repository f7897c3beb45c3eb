package org.meterwave.testbed.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.check.Verdict;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.text.Tree;

/**
 * The results of a run, as summary.json has them. A scenario that runs by itself in virtual time gives the same ones
 * for the same seed. They also depend on what outside programs do, and in real time on the wall clock.
 */
public final class Summary {

    private final Map<String, Object> tree;
    private final Map<String, Object> leaves;
    private final List<Verdict> verdicts;

    /** Internal: not API. */
    public Summary(Map<String, Object> tree, List<Verdict> verdicts) {
        this.tree = tree;
        this.leaves = Tree.leaves(tree);
        this.verdicts = verdicts;
    }

    /** Whether every check holds, and the emulator kept time if it was told to fail otherwise. */
    public boolean passed() {
        return figure("passed") == 1;
    }

    /** The verdict on each check. */
    public List<Verdict> verdicts() {
        return verdicts;
    }

    /**
     * A number by its path in summary.json, such as {@code flows.poll.latency_ms.p95} or {@code checks.0.achieved}. A
     * null there is NaN here, and true and false are 1 and 0.
     *
     * @throws IllegalArgumentException if there is no such number
     */
    public double figure(String path) {
        Object value = leaves.get(path);
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("the results have no figure " + path + "; the nearest is "
                + Spelling.nearest(path, leaves.keySet()).orElseThrow());
    }

    /** Every number, text and flag by its path, in the file's order. */
    public Map<String, Object> values() {
        return Collections.unmodifiableMap(leaves);
    }

    /** The text of summary.json. */
    public String toJson() {
        return Json.pretty(tree);
    }
}
