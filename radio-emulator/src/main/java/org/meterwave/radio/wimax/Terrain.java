package org.meterwave.radio.wimax;

import org.meterwave.radio.cell.Area;
import org.meterwave.radio.propagation.PathLoss;

/** The terrain categories of Erceg's path-loss model (IEEE 802.16.3c-01/29r4), named for where they are typical. */
enum Terrain implements Area.Model {
    /** Category A: hilly, with many trees. It stands in for a town, which the model does not cover. */
    URBAN(4.6, 0.0075, 12.6, 10.8, 10.6, 2000),
    /** Category B. */
    SUBURBAN(4.0, 0.0065, 17.1, 10.8, 9.6, 800),
    /** Category C: flat, with few trees. */
    RURAL(3.6, 0.005, 20, 20, 8.2, 100);

    private static final double REFERENCE_M = 100;

    final double shadowingDb;
    final double householdsPerKm2;

    private final double a;
    private final double b;
    private final double c;
    private final double heightGainPerDecadeDb;

    Terrain(double a, double b, double c, double heightGainPerDecadeDb, double shadowingDb, double householdsPerKm2) {
        this.a = a;
        this.b = b;
        this.c = c;
        this.heightGainPerDecadeDb = heightGainPerDecadeDb;
        this.shadowingDb = shadowingDb;
        this.householdsPerKm2 = householdsPerKm2;
    }

    /** Khan's equation 3.5. */
    PathLoss pathLoss(double frequencyHz, double mastM, double deviceHeightM) {
        double atReferenceDb = PathLoss.freeSpace(frequencyHz).lossDb(REFERENCE_M)
                + 6 * StrictMath.log10(frequencyHz / 2e9)
                - heightGainPerDecadeDb * StrictMath.log10(deviceHeightM / 2);
        return PathLoss.through(REFERENCE_M, atReferenceDb, 10 * (a - b * mastM + c / mastM));
    }

    int households(double radiusM) {
        return (int) Math.round(householdsPerKm2 * Math.PI * radiusM * radiusM / 1e6);
    }

    @Override
    public Area area() {
        return switch (this) {
            case URBAN -> Area.URBAN;
            case SUBURBAN -> Area.SUBURBAN;
            case RURAL -> Area.RURAL;
        };
    }
}
