package org.meterwave.testbed.internal.input.scenario;

import org.meterwave.settings.Spelling;

/** Flows that only an outside client has: its purposes are unknown, so they go by the service. */
public enum ObservedFlow {
    /** Asking for names, types and the members of data sets. */
    DISCOVERY,
    /** One step of a command. */
    CONTROL,
    /** Any other write. */
    WRITE,
    /** One step of a file service. */
    FILE_TRANSFER,
    /** Any other confirmed request. */
    OTHER_REQUEST,
    /** One write to a connection that cannot be read, in either direction. */
    BYTES;

    private final String label = Spelling.label(this);

    /** The name in results. */
    public String label() {
        return label;
    }
}
