package org.meterwave.iec61850.model;

import java.util.Set;
import org.meterwave.mms.data.Data;

/** What makes a report or a log entry, and so also the reason why a value is in one. */
public enum Trigger {
    /** {@code dchg}: an attribute has another value. */
    DATA_CHANGE,
    /** {@code qchg}: a quality has another value. */
    QUALITY_CHANGE,
    /** {@code dupd}: an attribute was given a value, perhaps the same. */
    DATA_UPDATE,
    /** The integrity period has passed. */
    INTEGRITY,
    /** The client asked for every member. */
    GENERAL_INTERROGATION;

    static final int BITS = 6;

    /** As TrgOps or a reason code. */
    public static Data.BitString encode(Set<Trigger> triggers) {
        return Flags.encode(triggers, BITS);
    }

    /** As a log's reason code, which has a seventh bit, for entries that the application makes. Internal. */
    public static Data.BitString encodeForLog(Set<Trigger> reasons) {
        return Flags.encode(reasons, BITS + 1);
    }

    /** The triggers in a {@code TrgOps} or a reason code, whose first bit is reserved. */
    public static Set<Trigger> decode(Data.BitString bits) {
        return Flags.decode(bits, Trigger.class);
    }
}
