package org.meterwave.testbed.internal.emulation.event;

import org.meterwave.settings.Spelling;

/** What a meter is doing, in one word. */
public enum MeterState {
    /** It has power and a TCP connection. */
    CONNECTED,
    /** It has power and no connection. */
    IDLE,
    /** It has lost the mains, and runs on its capacitors. */
    HOLDING_UP,
    /** It has stopped. */
    DARK,
    /** The mains are back, and it is starting. */
    BOOTING,
    /** It runs, but is out of coverage or its cell is down. */
    UNREACHABLE;

    private final String label = Spelling.label(this);

    /** The word in the API, such as {@code holding-up}. */
    public String label() {
        return label;
    }
}
