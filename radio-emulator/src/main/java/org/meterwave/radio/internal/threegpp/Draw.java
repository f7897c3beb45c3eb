package org.meterwave.radio.internal.threegpp;

import org.meterwave.radio.cell.ModemEnergy;

/**
 * The power that a modem takes from its supply in each state.
 *
 * @param transmitFloor the share of {@code transmitW} that is left when the output is next to nothing
 */
public record Draw(
        double transmitW, double receiveW, double standbyW, double idleW, double sleepW, double transmitFloor) {
    /** With the floor of a BG96 on NB-IoT, which takes 96 mA at 0 dBm, and 223 at 23. */
    public Draw(double transmitW, double receiveW, double standbyW, double idleW, double sleepW) {
        this(transmitW, receiveW, standbyW, idleW, sleepW, 0.43);
    }

    /** The same with another floor. */
    public Draw withTransmitFloor(double share) {
        return new Draw(transmitW, receiveW, standbyW, idleW, sleepW, share);
    }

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
        return transmitW * (transmitFloor + (1 - transmitFloor) * Math.min(1, share));
    }
}
