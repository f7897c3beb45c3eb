package org.meterwave.testbed.internal.input.scenario;

import org.meterwave.settings.Spelling;

/** Why a message failed, where neither the radio nor the bundled MDMS can say. */
public enum ObservedCause {
    /** An outside client's request or association has had no answer for a quarter of an hour. */
    UNANSWERED,
    /** An outside client closed its side of the connection. */
    ABANDONED,
    /** The connection stopped being MMS. */
    UNREADABLE,
    /** The meter went dark with no association. */
    NO_ASSOCIATION,
    /** Nobody had asked for the meter's reports. */
    NOT_SUBSCRIBED,
    /** The meter's model cannot report its power. */
    NOT_IN_MODEL,
    /** The meter went dark with its last gasp still on the way. */
    HOLD_UP_EXPIRED;

    /** The name in results. */
    public String label() {
        return Spelling.label(this);
    }
}
