package org.meterwave.radio.lte.phy;

import org.meterwave.radio.cell.Area;
import org.meterwave.radio.propagation.PathLoss;

/** The land that an LTE cell covers, which decides its path loss. */
public enum Environment implements Area.Model {
    /** TR 36.942 clause 4.5.2, with the antenna 15 m above the roofs. */
    URBAN,
    /** Hata's suburb, with a mast of 30 m. */
    SUBURBAN,
    /** TR 36.942 clause 4.5.3, with a mast of 45 m. */
    RURAL;

    /** The median path loss at a carrier frequency. */
    public PathLoss pathLoss(double frequencyHz) {
        return switch (this) {
            case URBAN -> PathLoss.urbanMacro(frequencyHz, 15);
            case SUBURBAN -> PathLoss.hataSuburban(frequencyHz, 30);
            case RURAL -> PathLoss.hataRural(frequencyHz, 45);
        };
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
