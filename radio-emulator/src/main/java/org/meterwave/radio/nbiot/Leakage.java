package org.meterwave.radio.nbiot;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/**
 * What a subcarrier gathers when every other sector has a meter on it. By symmetry that is what one of our meters, on
 * average, leaks into all of them (Nair's equation C.2). It depends on neither the fleet nor the seed.
 *
 * <p>The few meters near a mast cause most of it, so a plain sample needs hundreds of thousands. Here the places form a
 * grid that is finest at the mast, and only what decides the serving site is drawn. The common shadowing and the walls
 * are summed over their distributions.
 *
 * @param powerDbm a meter's greatest power
 * @param targetDbm where power control aims. A meter works its power out from the downlink's loss (TS 36.213 clause
 *     16.2.1.1.1), so its uplink fade does not change what others hear of it.
 */
record Leakage(Layout.Shape shape, double powerDbm, double targetDbm) {
    private static final int PLACES_A_SIDE = 40;
    private static final int DRAWS_A_PLACE = 12;
    private static final int WALLS_SAMPLED = 20_000;
    private static final Map<Leakage, Double> KNOWN = new ConcurrentHashMap<>();

    /** Worked out once, however many cells and runs share it. */
    double milliwatts() {
        return KNOWN.computeIfAbsent(this, Leakage::integrate);
    }

    private double integrate() {
        Layout layout = new Layout(shape);
        Map<Integer, Double> walls = shape.wallsDiffer() ? Map.of(0, 1.0) : walls();
        double totalMw = 0;
        for (Map.Entry<Integer, Double> outdoors :
                shadowed(ratiosByLoss(layout), layout.shadowingPartDb()).entrySet()) {
            double lossDb = Math.max(shape.minLossDb(), outdoors.getKey()) - Coupling.DIVERSITY_GAIN_DB;
            for (Map.Entry<Integer, Double> wall : walls.entrySet()) {
                double aimedDbm = Math.min(powerDbm - lossDb - wall.getKey(), targetDbm);
                totalMw += outdoors.getValue() * wall.getValue() * Decibels.toLinear(aimedDbm);
            }
        }
        return totalMw;
    }

    /** By whole dB of serving loss: the share of meters with it, times their gain to the others over that gain. */
    private Map<Integer, Double> ratiosByLoss(Layout layout) {
        RandomStream random = new Seed(0).stream("interferers");
        Map<Integer, Double> ratios = new TreeMap<>();
        double served = 0;
        // Walls that decide the site are drawn too, which takes more draws.
        int draws = (shape.wallsDiffer() ? 4 : 1) * DRAWS_A_PLACE;
        for (int cell = 0; cell < PLACES_A_SIDE * PLACES_A_SIDE; cell++) {
            int row = cell / PLACES_A_SIDE;
            double north = (row + 0.5) / PLACES_A_SIDE;
            double south = (cell % PLACES_A_SIDE + 0.5) / PLACES_A_SIDE;
            // Squaring crowds the places towards the mast, and leaves each an area in proportion to north x south.
            Position place = layout.drop(north * north, south * south);
            List<Layout.Path> paths = layout.paths(place);
            for (int i = 0; i < draws; i++) {
                Layout.Choice best = layout.select(paths, true, random, random);
                if (layout.reaches(best, place)) {
                    double gain = best.gain() * best.fade();
                    served += north * south;
                    ratios.merge(whole(-Decibels.of(gain)), north * south * best.unfadedOthers() / gain, Double::sum);
                }
            }
        }
        double all = served;
        ratios.replaceAll((lossDb, sum) -> sum / all);
        return ratios;
    }

    /** Spreads each loss over a normal distribution, out to six deviations. */
    private static Map<Integer, Double> shadowed(Map<Integer, Double> byLoss, double deviationDb) {
        NormalDistribution normal = new NormalDistribution(null, 0, deviationDb);
        Map<Integer, Double> spread = new TreeMap<>();
        int reachDb = whole(6 * deviationDb);
        for (int stepDb = -reachDb; stepDb <= reachDb; stepDb++) {
            double share = normal.density(stepDb);
            for (Map.Entry<Integer, Double> each : byLoss.entrySet()) {
                spread.merge(each.getKey() + stepDb, each.getValue() * share, Double::sum);
            }
        }
        return spread;
    }

    /** The share of meters behind each whole dB of walls. */
    private Map<Integer, Double> walls() {
        RandomStream random = new Seed(0).stream("buildings");
        Map<Integer, Double> shares = new TreeMap<>();
        for (int i = 0; i < WALLS_SAMPLED; i++) {
            shares.merge(whole(shape.environment().buildings.drawLossDb(random)), 1.0 / WALLS_SAMPLED, Double::sum);
        }
        return shares;
    }

    private static int whole(double db) {
        return (int) Math.round(db);
    }
}
