package org.meterwave.mdms.outage;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A distribution transformer: the few meters of a feeder that one fuse can cut. */
public final class Transformer extends Element {
    final List<Integer> meters = new ArrayList<>();

    /** The meters that lately lost power, and when. */
    final Map<Integer, Instant> lastGasps = new HashMap<>();

    private final Feeder feeder;
    private final String name;

    Transformer(Feeder feeder, String name) {
        this.feeder = feeder;
        this.name = name;
    }

    @Override
    public String substationName() {
        return feeder.substationName();
    }

    @Override
    public String feederName() {
        return feeder.feederName();
    }

    @Override
    public String transformerName() {
        return name;
    }

    /** Its meters, in the order of the meter list. */
    public List<Integer> meters() {
        return Collections.unmodifiableList(meters);
    }
}
