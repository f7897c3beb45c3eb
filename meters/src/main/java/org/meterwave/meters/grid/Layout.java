package org.meterwave.meters.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.meterwave.meters.random.Draws;

/**
 * Substations at the centres of a honeycomb that lies at a random offset, with feeders as spokes. Substations are named
 * {@code S1} onward as meters turn up in them, and the feeders of the first {@code S1-F1} onward, anticlockwise from
 * east. The transformers of that feeder, if there are any, are {@code S1-F1-T1} onward.
 */
public final class Layout {
    private static final double ROOT_3 = Math.sqrt(3);

    private final double feederLengthM;
    private final int feederCount;
    private final String prefix;
    private final Optional<Double> transformerSpacingM;
    private final double offsetX;
    private final double offsetY;
    private final Map<Centre, Place[]> substations = new HashMap<>();

    private final Map<Place, Map<Square, Place>> transformers = new HashMap<>();

    private record Square(long column, long row) {}

    /** In units of half a hexagon's width to the east, and one and a half times its radius to the north. */
    private record Centre(long column, long row) {
        double x() {
            return (double) column * ROOT_3 / 2;
        }

        double y() {
            return (double) row * 1.5;
        }

        double squareDistance(double toX, double toY) {
            return (toX - x()) * (toX - x()) + (toY - y()) * (toY - y());
        }
    }

    /** A layout whose names start with a prefix, which tells it from others in the same grid and may be empty. */
    public Layout(GridSettings settings, Settlement area, long seed, String prefix) {
        this.feederLengthM = settings.feederLengthM().orElse(area.feederLengthM);
        this.feederCount = settings.feeders().orElse(area.feeders);
        this.prefix = prefix;
        this.transformerSpacingM = settings.transformerSpacingM();
        // The pattern repeats over a rectangle of this many radii.
        offsetX = Draws.between(seed, 0, 0, ROOT_3);
        offsetY = Draws.between(seed, 1, 0, 3);
    }

    /** The place of a meter that stands so many metres east and north of the origin. */
    public Place place(double eastM, double northM) {
        double x = eastM / feederLengthM + offsetX;
        double y = northM / feederLengthM + offsetY;
        // Even and odd rows each form a rectangular lattice; the nearer of their nearest points is the centre.
        Centre even = new Centre(2 * Math.round(x / ROOT_3), 2 * Math.round(y / 3));
        Centre odd = new Centre(2 * Math.round(x / ROOT_3 - 0.5) + 1, 2 * Math.round(y / 3 - 0.5) + 1);
        Centre centre = even.squareDistance(x, y) <= odd.squareDistance(x, y) ? even : odd;
        double turns = StrictMath.atan2(y - centre.y(), x - centre.x()) / (2 * Math.PI);
        int feeder = Math.floorMod((int) Math.floor(turns * feederCount), feederCount);
        Place place = substations.computeIfAbsent(centre, unused -> nextSubstation())[feeder];
        return transformerSpacingM
                .map(side -> transformer(place, new Square(Math.round(eastM / side), Math.round(northM / side))))
                .orElse(place);
    }

    private Place transformer(Place feeder, Square square) {
        Map<Square, Place> own = transformers.computeIfAbsent(feeder, unused -> new HashMap<>());
        String name = feeder.feeder() + "-T" + (own.size() + 1);
        return own.computeIfAbsent(square, unused -> new Place(feeder.substation(), feeder.feeder(), name));
    }

    private Place[] nextSubstation() {
        String name = prefix + "S" + (substations.size() + 1);
        Place[] feeders = new Place[feederCount];
        Arrays.setAll(feeders, i -> new Place(name, name + "-F" + (i + 1)));
        return feeders;
    }
}
