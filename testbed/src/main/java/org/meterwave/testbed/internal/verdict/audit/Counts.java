package org.meterwave.testbed.internal.verdict.audit;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.meterwave.settings.Spelling;

/** The counts of one kind. What happened is stored, missing, lost in the network or pending. */
public final class Counts {
    long happened;
    long delivered;
    long stored;
    long uncollected;
    long pending;

    /** Those of the pending for which the next move is the client's. */
    long awaitingClient;

    final Map<Fault.Type, Long> faults = new EnumMap<>(Fault.Type.class);
    final Map<String, Long> lost = new TreeMap<>();

    Counts() {}

    /** Each count by its name in summary.json. */
    public Map<String, Long> byName() {
        Map<String, Long> all = new LinkedHashMap<>();
        all.put("happened", happened);
        all.put("delivered", delivered);
        all.put("stored", stored);
        for (Fault.Type type : Fault.Type.values()) {
            all.put(Spelling.label(type), faults.getOrDefault(type, 0L));
        }
        all.put("uncollected", uncollected);
        all.put("lost_in_network", lostInNetwork());
        all.put("pending", pending);
        return all;
    }

    /** What was lost in the network, by cause. */
    public Map<String, Long> causes() {
        return Collections.unmodifiableMap(lost);
    }

    long lostInNetwork() {
        return lost.values().stream().mapToLong(Long::longValue).sum();
    }
}
