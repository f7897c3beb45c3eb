package org.meterwave.radio.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Mcs;
import org.meterwave.radio.lte.phy.Site;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.propagation.Placement;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/**
 * How often each meter of a sector can send or receive a message, by section IV of Souryal and Golmie (NIST). It counts
 * resource blocks alone: see {@link AccessPlan} for what getting at them costs.
 */
public record CapacityPlan(
        @Inline Deployment deployment,

        @Setting(
                key = "cell_radius",
                unit = Unit.METRE,
                min = "50m",
                max = "100km",
                doc = "From mast to corner. By default the coverage limit for 5% outage, with no noise rise.")
        Optional<Double> cellRadiusM,

        @Setting(
                key = "density",
                unit = Unit.PER_SQUARE_KM,
                min = "0.001/km2",
                doc = "Of meters. By default 2000/km2 urban, 800/km2 suburban, 10/km2 rural.")
        Optional<Double> densityPerKm2,

        @Setting(
                key = "neighbour_load",
                fallback = "50%",
                unit = Unit.SHARE,
                doc = "The chance that each of the four adjacent sectors transmits on a downlink resource block.")
        double neighbourLoad,

        @Setting(key = "uplink_message", fallback = "2175B", unit = Unit.BYTE, min = "1B", doc = "With its headers.")
        int uplinkBytes,

        @Setting(key = "downlink_message", fallback = "67B", unit = Unit.BYTE, min = "1B", doc = "With its headers.")
        int downlinkBytes) {

    /** Points along each side of the sector, for the mean over its area. */
    private static final int GRID = 24;

    /**
     * What one direction of a sector offers. Its constructor is Internal.
     *
     * @param mcsShares the share of meters on each MCS from 0 to 28; the rest have no service
     * @param messagesPerS the rate that every meter can keep up at once; NaN if none has service
     */
    public record Capacity(List<Double> mcsShares, double messagesPerS) {
        /** The share of meters that this sector alone can serve. */
        public double coverage() {
            return mcsShares.stream().mapToDouble(Double::doubleValue).sum();
        }
    }

    /** The radius given, or the coverage limit. */
    public double radiusM() {
        return cellRadiusM.orElseGet(this::coverageLimitM);
    }

    /** The mean number of meters in the sector. */
    public double meters() {
        double usual = switch (deployment.environment()) {
            case URBAN -> 2000;
            case SUBURBAN -> 800;
            case RURAL -> 10;
        };
        return densityPerKm2.orElse(usual) * Placement.sectorAreaKm2(radiusM());
    }

    /** The distribution of the MCS, and the message rate that follows from it (equation 8). */
    public Capacity capacity(Direction direction) {
        Mcs schemes = direction == Direction.UPLINK ? Mcs.UPLINK : Mcs.DOWNLINK;
        int blocks = Carrier.of(deployment.bandwidthHz()).blocks();
        int bytes = direction == Direction.UPLINK ? uplinkBytes : downlinkBytes;
        double[] atLeast = sharesAtLeast(direction, schemes);
        double[] shares = new double[Mcs.MAX + 1];
        double blocksEach = 0;
        for (int mcs = 0; mcs <= Mcs.MAX; mcs++) {
            shares[mcs] = atLeast[mcs] - atLeast[mcs + 1];
            blocksEach += shares[mcs] * Math.ceil((double) bytes * blocks / schemes.bytes(mcs, blocks));
        }
        double rate = blocksEach == 0 ? Double.NaN : 1000.0 * blocks / (meters() * blocksEach);
        return new Capacity(Arrays.stream(shares).boxed().toList(), rate);
    }

    private double coverageLimitM() {
        try {
            return new CoveragePlan(deployment.withoutNoiseRise(), 0.05, 2).maxRadiusM();
        } catch (SettingException noLimit) {
            throw new SettingException("cell_radius", "must be given, as this link budget has no coverage limit");
        }
    }

    /** The share of meters that reach each MCS, over places and sets of active neighbours (equation 10). */
    private double[] sharesAtLeast(Direction direction, Mcs schemes) {
        double radiusM = radiusM();
        Site site = deployment.site(radiusM);
        double shiftDb = deployment.minSnrDb() - schemes.thresholdDb(0);
        double[] atLeast = new double[Mcs.MAX + 2];
        for (int north = 0; north < GRID; north++) {
            // The sector is symmetric about its boresight.
            for (int south = 0; south <= north; south++) {
                Position place = Placement.inSector(radiusM, (north + 0.5) / GRID, (south + 0.5) / GRID);
                double area = (south == north ? 1.0 : 2.0) / (GRID * GRID);
                double snrDb = deployment.snrDb(direction, site.lossDb(place));
                double[] neighboursDb = direction == Direction.UPLINK ? new double[0] : site.neighbourLossesDb(place);
                for (int active = 0; active < 1 << neighboursDb.length; active++) {
                    double weight = area * chanceOf(active, neighboursDb.length);
                    double sinrDb = snrDb - riseDb(active, neighboursDb);
                    for (int mcs = 0; weight > 0 && mcs <= Mcs.MAX; mcs++) {
                        atLeast[mcs] += weight * (1 - deployment.fadesBy(sinrDb - schemes.thresholdDb(mcs) - shiftDb));
                    }
                }
            }
        }
        return atLeast;
    }

    private double chanceOf(int active, int neighbours) {
        int count = Integer.bitCount(active);
        return StrictMath.pow(neighbourLoad, count) * StrictMath.pow(1 - neighbourLoad, neighbours - count);
    }

    /** Noise and the active neighbours together, over noise. The paper's equation 9 subtracts decibels instead. */
    private double riseDb(int active, double[] neighbourLossesDb) {
        double rise = 1;
        for (int i = 0; i < neighbourLossesDb.length; i++) {
            if ((active >> i & 1) == 1) {
                rise += Decibels.toLinear(deployment.snrDb(Direction.DOWNLINK, neighbourLossesDb[i]));
            }
        }
        return Decibels.of(rise);
    }
}
