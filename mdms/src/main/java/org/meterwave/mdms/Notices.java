package org.meterwave.mdms;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns the operator. What is true of one meter is often true of all, so each kind is said a few times an hour. */
final class Notices {
    private static final Logger LOG = LoggerFactory.getLogger(Mdms.class);
    private static final int MOST_OF_A_KIND = 3;
    private static final Duration QUIET = Duration.ofHours(1);

    private final InstantSource clock;
    private final Map<Kind, Spell> spells = new EnumMap<>(Kind.class);

    /** What a warning is about. */
    enum Kind {
        NO_DEVICE,
        NO_MEASUREMENTS,
        NO_REPORTS,
        OTHER_INSTANCE,
        DATE_WENT_BACK,
        GOOSE,
        LOG_DATES,
        REGISTER_FALLS
    }

    private record Spell(Instant since, int said) {}

    Notices(InstantSource clock) {
        this.clock = clock;
    }

    void warn(Kind kind, String meter, String text) {
        Instant now = clock.instant();
        Spell spell = spells.get(kind);
        if (spell == null || now.isAfter(spell.since.plus(QUIET))) {
            spell = new Spell(now, 0);
        }
        if (spell.said < MOST_OF_A_KIND) {
            spells.put(kind, new Spell(spell.since, spell.said + 1));
            String more = spell.said + 1 == MOST_OF_A_KIND ? " (more of this kind are not shown for an hour)" : "";
            LOG.warn("{}: {}{}", meter, text.replaceAll("\\p{Cntrl}", "?"), more);
        }
    }
}
