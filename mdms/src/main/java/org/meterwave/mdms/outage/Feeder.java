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

    /** The meters that lately lost power, and when. */
    final Map<Integer, Instant> lastGasps = new HashMap<>();

    /** Last gasps from before this are about an outage that is known to be over, unless they follow a restoration. */
    Instant clearedAt = Instant.MIN;

    /** The earliest restoration that is dated after {@link #lostAt}. */
    Instant restoredAt = Instant.MAX;

    /** The date of the latest last gasp among those that opened its latest outage. */
    Instant lostAt = Instant.MAX;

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
}
