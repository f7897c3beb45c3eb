package org.meterwave.radio.ltem;

import java.util.stream.IntStream;
import org.meterwave.radio.propagation.Decibels;

/**
 * How well a device and the base station hear each other.
 *
 * @param fullPowerSinrDb in the uplink, with all of the device's power on one resource block
 * @param controlledSinrDb the most that power control allows there
 */
record Reception(double downlinkSinrDb, double fullPowerSinrDb, double controlledSinrDb) {
    private static final double[] SPREAD_DB =
            IntStream.rangeClosed(0, Lane.BLOCKS).mapToDouble(Decibels::of).toArray();

    /** Mode B has no power control (TS 36.213 clause 5.1.1.1). */
    double uplinkSinrDb(Mode mode, int blocks) {
        return mode == Mode.B ? fullPowerSinrDb(blocks) : Math.min(fullPowerSinrDb(blocks), controlledSinrDb);
    }

    double fullPowerSinrDb(int blocks) {
        return fullPowerSinrDb - SPREAD_DB[blocks];
    }

    /** The share of its full power with which the device sends on so many resource blocks. */
    double powerShare(Mode mode, int blocks) {
        return Decibels.toLinear(uplinkSinrDb(mode, blocks) - fullPowerSinrDb(blocks));
    }
}
