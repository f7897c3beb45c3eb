package org.meterwave.radio.nbiot;

import org.meterwave.radio.cell.Area;
import org.meterwave.radio.propagation.PathLoss;

/** The four environments of Nair's Tables 4-1, 4-2, 4-4 and B-1, at 800 MHz. */
@SuppressWarnings("ImmutableEnumChecker") // PathLoss is a record of two numbers.
enum Environment implements Area.Model {
    DENSE_URBAN(500, 2272, new PathLoss(119.8, 37.6), 10, 30, new Buildings(0.25, 0.15)),
    URBAN(1732, 1500, new PathLoss(119.8, 37.6), 10, 30, new Buildings(0.25, 0.15)),
    SUBURBAN(3200, 350, new PathLoss(103.8, 33.6), 8, 30, new Buildings(0.45, 0.05)),
    RURAL(7500, 50, new PathLoss(94.6, 34.1), 6, 45, new Buildings(0.65, 0.05));

    final double siteDistanceM;
    final double householdsPerKm2;
    final PathLoss pathLoss;
    final double shadowingDb;
    final double mastM;
    final Buildings buildings;

    Environment(
            double siteDistanceM,
            double householdsPerKm2,
            PathLoss pathLoss,
            double shadowingDb,
            double mastM,
            Buildings buildings) {
        this.siteDistanceM = siteDistanceM;
        this.householdsPerKm2 = householdsPerKm2;
        this.pathLoss = pathLoss;
        this.shadowingDb = shadowingDb;
        this.mastM = mastM;
        this.buildings = buildings;
    }

    @Override
    public Area area() {
        return switch (this) {
            case DENSE_URBAN -> Area.DENSE_URBAN;
            case URBAN -> Area.URBAN;
            case SUBURBAN -> Area.SUBURBAN;
            case RURAL -> Area.RURAL;
        };
    }
}
