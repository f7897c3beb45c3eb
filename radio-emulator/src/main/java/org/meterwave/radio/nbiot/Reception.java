package org.meterwave.radio.nbiot;

import org.meterwave.radio.propagation.Decibels;

/**
 * How well a device and the base station hear each other.
 *
 * @param anchorSinrDb in the downlink of the anchor carrier
 * @param trafficSinrDb in the downlink of the carrier that serves connected devices
 * @param fullPowerSinrDb in the uplink, with all of the device's power on 3.75 kHz
 * @param controlledSinrDb the most that power control allows there
 * @param preambleMiss the chance that one repetition of a lone preamble goes unnoticed
 */
record Reception(
        double anchorSinrDb,
        double trafficSinrDb,
        double fullPowerSinrDb,
        double controlledSinrDb,
        double preambleMiss) {
    /** The share of its full power with which the device sends on so many subcarriers of 3.75 kHz. */
    double powerShare(int subcarriers) {
        return Math.min(1, subcarriers * Decibels.toLinear(controlledSinrDb - fullPowerSinrDb));
    }

    double uplinkSinrDb(Tones tones) {
        return Math.min(fullPowerSinrDb - tones.spreadDb, controlledSinrDb);
    }
}
