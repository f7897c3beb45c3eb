package org.meterwave.testbed.internal.input.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.meterwave.testbed.internal.input.map.Location.Point;

/** Finds the nearest of many named places, in a k-d tree. Of places that are equally near, it takes the first name. */
public final class Nearest {
    private final List<Named> tree = new ArrayList<>();

    private record Named(String name, Point point) {}

    /** There must be a place. */
    public Nearest(Map<String, Location> places) {
        places.forEach((name, place) -> tree.add(new Named(name, place.point())));
        arrange(tree, 0);
    }

    /** The name of the place that is nearest to this one. */
    public String to(Location place) {
        return search(0, tree.size(), 0, place.point(), tree.get(0)).name();
    }

    /** Puts the median along an axis in the middle, and does the same along the next axis on either side of it. */
    private static void arrange(List<Named> part, int depth) {
        if (part.size() > 1) {
            part.sort(Comparator.comparingDouble(named -> along(named.point(), depth)));
            arrange(part.subList(0, part.size() / 2), depth + 1);
            arrange(part.subList(part.size() / 2 + 1, part.size()), depth + 1);
        }
    }

    private Named search(int from, int until, int depth, Point point, Named bestSoFar) {
        if (from == until) {
            return bestSoFar;
        }
        int middle = from + (until - from) / 2;
        Named here = tree.get(middle);
        int order = Double.compare(point.distanceM(here.point()), point.distanceM(bestSoFar.point()));
        Named best = order < 0 || (order == 0 && here.name().compareTo(bestSoFar.name()) < 0) ? here : bestSoFar;
        double beyondM = along(point, depth) - along(here.point(), depth);
        best = beyondM < 0
                ? search(from, middle, depth + 1, point, best)
                : search(middle + 1, until, depth + 1, point, best);
        if (Math.abs(beyondM) <= point.distanceM(best.point())) {
            best = beyondM < 0
                    ? search(middle + 1, until, depth + 1, point, best)
                    : search(from, middle, depth + 1, point, best);
        }
        return best;
    }

    private static double along(Point point, int depth) {
        return depth % 3 == 0 ? point.x() : depth % 3 == 1 ? point.y() : point.z();
    }
}
