package org.meterwave.mdms.outage;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A transformer, a feeder or a substation, and what is believed of it. */
public abstract sealed class Element permits Transformer, Feeder, Substation {
    private @Nullable Outage outage;

    /**
     * A belief that an element is out.
     *
     * @param since the earliest of the last gasps
     * @param detectedAt when they became enough
     * @param lastGasps how many there were by then
     */
    public record Outage(Instant since, Instant detectedAt, int lastGasps) {}

    /** The name of the substation; empty if it is not known. */
    public abstract String substationName();

    /** The name of the feeder; empty for a substation, and for meters whose feeder is not known. */
    public abstract String feederName();

    /** The name of the transformer; empty for anything larger. */
    public String transformerName() {
        return "";
    }

    /** The outage that it is believed to have. */
    public Optional<Outage> outage() {
        return Optional.ofNullable(outage);
    }

    void believe(@Nullable Outage belief) {
        outage = belief;
    }
}
