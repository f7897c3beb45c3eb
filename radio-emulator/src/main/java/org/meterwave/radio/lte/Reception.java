package org.meterwave.radio.lte;

import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.propagation.Decibels;

/**
 * What the base station knows of one device's channel.
 *
 * @param fullPowerSinrDb in the uplink, with all of the device's power on one resource block
 * @param controlledSinrDb the most that power control allows there
 * @param layers the downlink's spatial layers
 * @param downlinkMarginDb the SINR of a layer above the threshold of the budget's downlink MCS
 * @param controlElements the PDCCH elements that a grant to this device takes
 */
record Reception(
        LinkBudget budget,
        double fullPowerSinrDb,
        double controlledSinrDb,
        int layers,
        double downlinkMarginDb,
        int controlElements) {
    /** The share of its full power with which the device sends on so many resource blocks. */
    double powerShare(int blocks) {
        return controlledSinrDb >= fullPowerSinrDb
                ? 1
                : Math.min(1, blocks * Decibels.toLinear(controlledSinrDb - fullPowerSinrDb));
    }
}
