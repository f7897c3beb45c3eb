package org.meterwave.mdms.outage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The meters that lose power together. Those of a substation whose feeder is not known make one with no name. */
public final class Feeder extends Element {
    final Substation substation;
    final List<Integer> meters = new ArrayList<>();

    final Map<String, Transformer> transformers = new HashMap<>();

    /** The meters that lately lost power, and when. */
    final Map<Integer, Instant> lastGasps = new HashMap<>();

    /** When each meter last regained power. */
    final Map<Integer, Instant> restorations = new HashMap<>();

    /** When the outage began that was last found to be over. */
    Instant clearedSince = Instant.MIN;

    /** Last gasps from before this are about that outage, unless their meter had already come back from it. */
    Instant clearedAt = Instant.MIN;

    private final String name;

    Feeder(Substation substation, String name) {
        this.substation = substation;
        this.name = name;
    }

    @Override
    public String substationName() {
        return substation.substationName();
    }

    @Override
    public String feederName() {
        return name;
    }

    /** Its meters, in the order of the meter list. */
    public List<Integer> meters() {
        return Collections.unmodifiableList(meters);
    }

    /** Whether the meter was back from the cleared outage before it lost power at this time. */
    boolean hadComeBack(int meter, Instant lostAt) {
        Instant back = restorations.get(meter);
        return back != null && back.isAfter(clearedSince) && back.isBefore(lostAt);
    }
}
