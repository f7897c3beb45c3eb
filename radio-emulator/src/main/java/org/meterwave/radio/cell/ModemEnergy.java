package org.meterwave.radio.cell;

import java.util.Arrays;

/**
 * What a device's modem has drawn from its supply up to now.
 *
 * <p>Internal: not part of the library's API.
 */
public interface ModemEnergy {
    /** What a modem that has power is doing. */
    enum State {
        TRANSMIT,
        /** Also searching, synchronising, and watching the control channel. */
        RECEIVE,
        /** Awake with the receiver mostly off: in connected DRX, in a backoff, or without a cell. */
        STANDBY,
        /** Listening for paging. */
        IDLE,
        /** In power saving mode. */
        SLEEP
    }

    /** What it has drawn in one state. */
    double joules(State state);

    /** What it has drawn in all. */
    default double joules() {
        return Arrays.stream(State.values()).mapToDouble(this::joules).sum();
    }

    /** The most that it ever draws. */
    double peakWatts();
}
