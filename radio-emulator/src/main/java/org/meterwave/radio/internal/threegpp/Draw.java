package org.meterwave.radio.internal.threegpp;

import org.meterwave.radio.cell.ModemEnergy;

/** The power that a modem takes from its supply in each state. */
public record Draw(double transmitW, double receiveW, double standbyW, double idleW, double sleepW) {
    /** What is left of the draw when the output is next to nothing: a BG96 takes 96 mA at 0 dBm, and 223 at 23. */
    private static final double TRANSMIT_FLOOR = 0.43;

    double watts(ModemEnergy.State state) {
        return switch (state) {
            case TRANSMIT -> transmitW;
            case RECEIVE -> receiveW;
            case STANDBY -> standbyW;
            case IDLE -> idleW;
            case SLEEP -> sleepW;
        };
    }

    /** While it sends with a share of its full power. */
    double transmitWatts(double share) {
        return transmitW * (TRANSMIT_FLOOR + (1 - TRANSMIT_FLOOR) * Math.min(1, share));
    }
}
