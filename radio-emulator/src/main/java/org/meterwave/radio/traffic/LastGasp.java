package org.meterwave.radio.traffic;

/**
 * A last gasp that its meter sends when and as often as it sees fit.
 *
 * <p>Internal: not part of the library's API.
 */
public interface LastGasp {
    /** The last gasp of a meter that takes no part in the traffic. */
    LastGasp NONE = new LastGasp() {
        @Override
        public void sendCopy() {}

        @Override
        public void end() {}
    };

    /** Sends one now. */
    void sendCopy();

    /** No further copy follows. */
    void end();
}
