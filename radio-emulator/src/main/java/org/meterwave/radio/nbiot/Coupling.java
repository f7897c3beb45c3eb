package org.meterwave.radio.nbiot;

/**
 * What lies between a device and the base stations, for as long as neither moves: Nair's equation 4.1.
 *
 * @param othersRatio the gain to the other sectors together, over the gain to the serving one
 */
record Coupling(double downlinkLossDb, double uplinkLossDb, double othersRatio) {
    /** Of the base station's two antennas. */
    static final double DIVERSITY_GAIN_DB = 3;

    /** A spot behind walls. */
    static Coupling of(Layout.Spot spot, double wallsDb) {
        return new Coupling(spot.downlinkLossDb(), spot.uplinkLossDb(), spot.othersRatio())
                .plus(wallsDb - DIVERSITY_GAIN_DB);
    }

    Coupling plus(double lossDb) {
        return new Coupling(downlinkLossDb + lossDb, uplinkLossDb + lossDb, othersRatio);
    }
}
