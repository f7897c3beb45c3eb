package org.meterwave.radio.lte.phy;

import java.util.Optional;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.propagation.PathLoss;
import org.meterwave.radio.propagation.Placement;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/** Places devices, and says what lies between each and the base stations. */
public final class Layout {
    /** TR 36.942 clause 4.5.1. */
    private static final double MIN_COUPLING_LOSS_DB = 70;

    /**
     * What a device's place does to its link.
     *
     * @param interference the power that it hears from other cells, as a share of that from its own
     */
    public record Spot(Position position, double couplingLossDb, double interference) {}

    private final SiteSettings link;
    private final double radiusM;
    private final boolean sectored;
    private final Site site;

    /** A cell of a radius, or of the one that is usual in its environment. */
    public Layout(SiteSettings link, Environment environment, Optional<Double> cellRadiusM) {
        this.link = link;
        radiusM = cellRadiusM.orElseGet(() -> switch (environment) {
            case URBAN -> 800.0;
            case SUBURBAN -> 1500.0;
            case RURAL -> 5000.0;
        });
        sectored = link.sectors() > 1;
        PathLoss pathLoss = environment.pathLoss(link.frequencyHz());
        site = sectored
                ? Site.sector(radiusM, pathLoss, link.baseGainDb())
                : Site.omnidirectional(radiusM, pathLoss, link.baseGainDb());
    }

    /** Where a device stands. The same seed gives it the same place and loss on LTE and on LTE-M. */
    public Spot spot(Terminal terminal, Seed seed) {
        Position position = terminal.position().orElseGet(() -> place(seed.stream("place")));
        // A place behind the antenna gets the link that the site's sector on that side would give it.
        Position seen = sectored
                ? Placement.at(position.distanceM(), Math.IEEEremainder(position.azimuthDeg(), 120))
                : position;
        double medianDb = site.lossDb(seen);
        double lossDb = terminal.couplingLossDb().orElseGet(() -> {
            double wallDb = terminal.kind() == Terminal.Kind.METER ? link.wallLossDb() : 0;
            double shadowDb = link.shadowingDb() * seed.stream("shadowing").nextGaussian();
            return Math.max(MIN_COUPLING_LOSS_DB, medianDb + wallDb + shadowDb);
        });
        return new Spot(position, lossDb, link.neighbourLoad() == 0 ? 0 : interference(seen, medianDb));
    }

    /** How far from the mast devices are placed. */
    public double radiusM() {
        return radiusM;
    }

    private Position place(RandomStream random) {
        return sectored ? Placement.inSector(radiusM, random) : Placement.inDisc(radiusM, random);
    }

    /** Walls and shadows weaken all cells alike. No neighbour counts as stronger, or it would be the one serving. */
    private double interference(Position place, double ownLossDb) {
        double sum = 0;
        for (double lossDb : site.neighbourLossesDb(place)) {
            sum += Decibels.toLinear(Math.min(0, ownLossDb - lossDb));
        }
        return link.neighbourLoad() * sum;
    }
}
