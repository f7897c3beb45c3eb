package org.meterwave.radio.nbiot;

/**
 * The coding of one transport block.
 *
 * @param bytes its size
 * @param units subframes in the downlink, resource units in the uplink
 * @param requiredSinrDb at which a tenth of such blocks are lost, with all repetitions added up
 */
record Format(int bytes, int units, int repetitions, double requiredSinrDb) {
    /** So many of these, back to back. */
    Format times(int blocks) {
        return blocks == 1 ? this : new Format(blocks * bytes, blocks * units, repetitions, requiredSinrDb);
    }

    /** Its units with their repetitions. */
    int totalUnits() {
        return units * repetitions;
    }
}
