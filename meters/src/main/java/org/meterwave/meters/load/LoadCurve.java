package org.meterwave.meters.load;

import java.util.Arrays;

/**
 * A recorded load: a constant power in each of a row of equal intervals, negative while the household exports. The row
 * repeats without end, in both directions. Immutable, so that meters can share one.
 *
 * <p>Internal: not part of the library's API.
 */
public final class LoadCurve {
    private final double fromS;
    private final double intervalS;

    /** The energy of each direction before each interval, and at last that of the whole row. */
    private final double[] importedWh;

    private final double[] exportedWh;
    private final double peakW;

    /** A curve from the net energy of each interval. The first begins at a time in seconds since 1970. */
    public LoadCurve(double fromS, double intervalS, double[] energyWh) {
        if (energyWh.length == 0 || intervalS <= 0) {
            throw new IllegalArgumentException("a load curve needs an interval");
        }
        this.fromS = fromS;
        this.intervalS = intervalS;
        importedWh = new double[energyWh.length + 1];
        exportedWh = new double[energyWh.length + 1];
        for (int i = 0; i < energyWh.length; i++) {
            importedWh[i + 1] = importedWh[i] + Math.max(0, energyWh[i]);
            exportedWh[i + 1] = exportedWh[i] + Math.max(0, -energyWh[i]);
        }
        peakW = Arrays.stream(energyWh).map(Math::abs).max().orElseThrow() * 3600 / intervalS;
    }

    /** What is drawn from the grid at a time in seconds since 1970. */
    Circuit.Sample imported(double seconds) {
        return at(importedWh, seconds);
    }

    /** What is fed into it, as a positive number. */
    Circuit.Sample exported(double seconds) {
        return at(exportedWh, seconds);
    }

    /** The highest power in either direction. */
    double peakW() {
        return peakW;
    }

    private Circuit.Sample at(double[] sumsWh, double seconds) {
        double intervals = (seconds - fromS) / intervalS;
        long whole = (long) Math.floor(intervals);
        int length = sumsWh.length - 1;
        int index = Math.floorMod(whole, length);
        double ownWh = sumsWh[index + 1] - sumsWh[index];
        double beforeWh = (double) Math.floorDiv(whole, length) * sumsWh[length] + sumsWh[index];
        return new Circuit.Sample(ownWh * 3600 / intervalS, beforeWh + ownWh * (intervals - (double) whole));
    }
}
