package org.meterwave.radio.nbiot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.propagation.Placement;
import org.meterwave.radio.propagation.SectorAntenna;
import org.meterwave.radio.random.RandomStream;

/**
 * Nineteen sites of three sectors on a hexagonal lattice, and which of them a device hears best (Nair's sections 4.3.2
 * and 4.3.3). The emulated cell is the sector of the middle site that faces east, towards its neighbour.
 */
final class Layout {

    /** The Kathrein 742215 as modelled by Gunnarsson et al. (VTC 2008), in its two planes. */
    private static final SectorAntenna HORIZONTAL = new SectorAntenna(18, 65, 30);

    private static final SectorAntenna VERTICAL = new SectorAntenna(0, 6.2, 18);

    private static final int SECTORS = 3;
    private static final double DEVICE_HEIGHT_M = 1.5;

    private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;
    private static final int MAX_REDRAWS = 50;

    private final Shape shape;
    private final Environment environment;
    private final double siteDistanceM;
    private final double tiltDeg;
    private final List<Position> sites = new ArrayList<>();

    /** All that makes one layout differ from another. */
    record Shape(
            Environment environment, double siteDistanceM, boolean fading, double wallCorrelation, double minLossDb) {
        static Shape of(NbIotRadio radio) {
            LinkSettings link = radio.link();
            return new Shape(
                    radio.environment(),
                    radio.siteDistanceM(),
                    link.fading(),
                    link.wallCorrelation(),
                    link.minCouplingLossDb());
        }

        /** Whether a meter's walls differ by site. Then they are part of its spot; otherwise they come on top. */
        boolean wallsDiffer() {
            return wallCorrelation < 1;
        }
    }

    /**
     * A place in the cell.
     *
     * @param downlinkLossDb to the serving sector, with antenna gain, shadowing and fading
     * @param uplinkLossDb the same with a fade of its own
     * @param othersRatio the downlink gain of the 56 other sectors together, over that of the serving one
     */
    record Spot(Position position, double downlinkLossDb, double uplinkLossDb, double othersRatio) {}

    /** The median gains between a place and one site: of the sector that faces it best, and of all three together. */
    record Path(int sector, double gain, double siteGain) {}

    /**
     * The site that a device hears best. The shadowing that is common to all sites has no say in that, and is left out.
     *
     * @param gain of its best sector, before fading
     * @param fade the downlink's, as a factor
     * @param others the downlink gain of all other sectors
     * @param unfadedOthers the same before fading, which is also their mean gain in the uplink
     */
    record Choice(int site, double gain, double fade, double others, double unfadedOthers) {}

    Layout(Shape shape) {
        this.shape = shape;
        this.environment = shape.environment;
        this.siteDistanceM = shape.siteDistanceM;
        // The main lobe points at half the cell's range, which is two thirds of the way to the next site.
        this.tiltDeg = depressionDeg(siteDistanceM / 3);
        sites.add(new Position(0, 0));
        for (int bearing = 0; bearing < 360; bearing += 60) {
            sites.add(Placement.at(siteDistanceM, bearing));
            sites.add(Placement.at(2 * siteDistanceM, bearing));
            sites.add(Placement.at(Math.sqrt(3) * siteDistanceM, bearing + 30));
        }
    }

    double sectorAreaKm2() {
        return Placement.sectorAreaKm2(siteDistanceM / Math.sqrt(3));
    }

    /**
     * Draws a place that the cell serves, within one site distance. All sectors are alike, so a device that prefers
     * another is moved to the same place in ours, which spares throwing ten of every eleven away.
     */
    Spot draw(boolean indoors, RandomStream random, RandomStream fades) {
        while (true) {
            Position dropped = drop(random.nextDouble(), random.nextDouble());
            List<Path> paths = paths(dropped);
            double commonDb = shadowingPartDb() * random.nextGaussian();
            Choice best = select(paths, indoors, random, fades);
            if (reaches(best, dropped)) {
                Position seen = seenFrom(sites.get(best.site), dropped);
                return spot(turn(seen, -120.0 * paths.get(best.site).sector), best, commonDb, fades);
            }
        }
    }

    /** A given place, served by the sector of the middle site that faces it, under shadowing that lets it be so. */
    Spot at(Position place, boolean indoors, RandomStream random, RandomStream fades) {
        List<Path> paths = paths(place);
        for (int i = 0; i < MAX_REDRAWS; i++) {
            double commonDb = shadowingPartDb() * random.nextGaussian();
            Choice best = select(paths, indoors, random, fades);
            if (best.site == 0) {
                return spot(place, best, commonDb, fades);
            }
        }
        // No shadowing brings it into this cell: take the median loss, and the interference of a cell's edge.
        double wallsDb = indoors && shape.wallsDiffer() ? environment.buildings.drawLossDb(fades) : 0;
        double lossDb = wallsDb - Decibels.of(paths.get(0).gain);
        return new Spot(place, lossDb, lossDb, 1);
    }

    /** A place in a third of the middle site's hexagon, at shares from 0 to 1 of its two sides. */
    Position drop(double north, double south) {
        return turn(Placement.inSector(siteDistanceM / Math.sqrt(3), north, south), 30);
    }

    /** From a place to each site. */
    List<Path> paths(Position place) {
        List<Path> paths = new ArrayList<>(sites.size());
        for (Position site : sites) {
            Position seen = seenFrom(site, place);
            double lossDb = distanceLossDb(seen);
            double azimuthDeg = seen.azimuthDeg();
            int best = 0;
            double bestGain = 0;
            double siteGain = 0;
            for (int sector = 0; sector < SECTORS; sector++) {
                double gain = gain(lossDb - HORIZONTAL.gainDb(azimuthDeg - 120.0 * sector));
                siteGain += gain;
                if (gain > bestGain) {
                    bestGain = gain;
                    best = sector;
                }
            }
            paths.add(new Path(best, bestGain, siteGain));
        }
        return paths;
    }

    /** Shadows and fades each path, and only then picks the best (equation 4.1). A site's sectors share both. */
    Choice select(List<Path> paths, boolean indoors, RandomStream random, RandomStream fades) {
        int best = 0;
        double bestGain = 0;
        double bestFade = 0;
        double total = 0;
        double unfadedTotal = 0;
        DoubleSupplier wallsDb = indoors && shape.wallsDiffer() ? wallsBySite(fades) : () -> 0;
        for (int site = 0; site < paths.size(); site++) {
            Path path = paths.get(site);
            double shadow = gain(shadowingPartDb() * random.nextGaussian() + wallsDb.getAsDouble());
            double fade = fade(fades);
            unfadedTotal += path.siteGain * shadow;
            total += path.siteGain * shadow * fade;
            if (path.gain * shadow * fade > bestGain * bestFade) {
                best = site;
                bestGain = path.gain * shadow;
                bestFade = fade;
            }
        }
        return new Choice(best, bestGain, bestFade, total - bestGain * bestFade, unfadedTotal - bestGain);
    }

    /** Whether the chosen site is within one site distance, beyond which the thesis has no devices. */
    boolean reaches(Choice choice, Position place) {
        return seenFrom(sites.get(choice.site), place).distanceM() <= siteDistanceM;
    }

    /** The deviation of the shadowing that all sites share, and of each one's own: together a correlation of 0.5. */
    double shadowingPartDb() {
        return environment.shadowingDb * Math.sqrt(0.5);
    }

    private Spot spot(Position place, Choice choice, double commonDb, RandomStream fades) {
        double downlinkGain = choice.gain * choice.fade;
        return new Spot(
                place,
                Math.max(shape.minLossDb, commonDb - Decibels.of(downlinkGain)),
                Math.max(shape.minLossDb, commonDb - Decibels.of(choice.gain * fade(fades))),
                choice.others / downlinkGain);
    }

    /** The correlation is the chance that two sites lie behind the same walls. Otherwise theirs are unrelated. */
    private DoubleSupplier wallsBySite(RandomStream random) {
        double commonDb = environment.buildings.drawLossDb(random);
        return () ->
                random.chance(Math.sqrt(shape.wallCorrelation)) ? commonDb : environment.buildings.drawLossDb(random);
    }

    /** Rayleigh fading, flat over the carrier. */
    private double fade(RandomStream random) {
        return shape.fading ? random.nextExponential() : 1;
    }

    private double distanceLossDb(Position seen) {
        double distanceM = seen.distanceM();
        return environment.pathLoss.lossDb(distanceM) - VERTICAL.gainDb(depressionDeg(distanceM) - tiltDeg);
    }

    private double depressionDeg(double distanceM) {
        return Math.toDegrees(StrictMath.atan2(environment.mastM - DEVICE_HEIGHT_M, distanceM));
    }

    /** Several times cheaper than a power of ten, and there are 57 for each device. */
    private static double gain(double lossDb) {
        return StrictMath.exp(-lossDb * NEPERS_PER_DB);
    }

    private static Position seenFrom(Position site, Position place) {
        return new Position(place.xM() - site.xM(), place.yM() - site.yM());
    }

    private static Position turn(Position place, double degrees) {
        return Placement.at(place.distanceM(), place.azimuthDeg() + degrees);
    }
}
