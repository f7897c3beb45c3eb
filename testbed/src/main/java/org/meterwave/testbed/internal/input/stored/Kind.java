package org.meterwave.testbed.internal.input.stored;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.settings.Spelling;

/** The kinds of thing that happen at a meter, and that an MDMS is to store. */
public enum Kind {
    LAST_GASP,
    RESTORATION,
    METER_EVENT,
    INTERVAL_READING;

    /** The kinds that a table of events holds. */
    public static final List<Kind> EVENTS = List.of(LAST_GASP, RESTORATION, METER_EVENT);

    /** Its name in results and on the command line. */
    public String label() {
        return Spelling.label(this);
    }

    /** The kind with a name, or an {@code IllegalArgumentException} that lists the names. */
    public static Kind named(String name) {
        return Stream.of(values())
                .filter(kind -> Spelling.same(kind.label(), name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is none of "
                        + Stream.of(values()).map(Kind::label).collect(Collectors.joining(", "))));
    }
}
