package org.meterwave.testbed.internal.input.map;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.radio.cell.Position;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.Row;

/** A place on the WGS 84 ellipsoid, in degrees. */
public record Location(double latitude, double longitude) {
    public static final Column LATITUDE = Column.optional("latitude")
            .or("geometrylatitude", "(gps|geo|meter|site|wgs84)?(lat|latitude)(deg|dd|wgs84)?");
    public static final Column LONGITUDE = Column.optional("longitude")
            .or("geometrylongitude", "(gps|geo|meter|site|wgs84)?(lon|lng|long|longitude)(deg|dd|wgs84)?");

    private static final double RADIUS_M = 6_378_137;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_2 = FLATTENING * (2 - FLATTENING);
    private static final Pattern DEGREES =
            Pattern.compile("([-+]?\\d{1,12}(?:[.,]\\d+)?(?:E[-+]\\d\\d?)?) ?°? ?([NSEW]?)");

    /** Metres along three axes through the centre of the earth. */
    public record Point(double x, double y, double z) {
        /** The straight distance, which within 200 km is under 10 m short of that over the ground. */
        public double distanceM(Point to) {
            return Math.sqrt((x - to.x) * (x - to.x) + (y - to.y) * (y - to.y) + (z - to.z) * (z - to.z));
        }
    }

    /** The place that a row gives, if it gives one. */
    public static Optional<Location> of(Row row) {
        boolean hasLatitude = row.value(LATITUDE).isPresent();
        if (hasLatitude != row.value(LONGITUDE).isPresent()) {
            throw row.refusal(
                    hasLatitude ? LONGITUDE : LATITUDE, "is empty; a place needs both latitude and longitude");
        }
        return !hasLatitude
                ? Optional.empty()
                : Optional.of(new Location(
                        row.parsed(LATITUDE, text -> degrees(text, "NS", 90)).orElseThrow(),
                        row.parsed(LONGITUDE, text -> degrees(text, "EW", 180)).orElseThrow()));
    }

    /** The median of each axis, which a stray place does not move. */
    public static Location middle(List<Location> places) {
        List<Point> points = places.stream().map(Location::point).toList();
        return at(new Point(median(points, Point::x), median(points, Point::y), median(points, Point::z)));
    }

    /** Where it is in space. */
    public Point point() {
        double sine = StrictMath.sin(Math.toRadians(latitude));
        double normalM = RADIUS_M / Math.sqrt(1 - ECCENTRICITY_2 * sine * sine);
        double axisM = normalM * StrictMath.cos(Math.toRadians(latitude));
        return new Point(
                axisM * StrictMath.cos(Math.toRadians(longitude)),
                axisM * StrictMath.sin(Math.toRadians(longitude)),
                normalM * (1 - ECCENTRICITY_2) * sine);
    }

    /** How far east and north another place lies, on the plane that touches the earth here. */
    public Position offsetOf(Location other) {
        Point from = point();
        Point to = other.point();
        Point way = new Point(to.x - from.x, to.y - from.y, to.z - from.z);
        return new Position(dot(way, east()), dot(way, north()));
    }

    /** The place that lies so far east and north of this one. */
    public Location movedBy(Position offset) {
        Point from = point();
        Point east = east();
        Point north = north();
        // The ground falls away below the plane.
        double sunk = 1 - offset.distanceM() * offset.distanceM() / (2 * RADIUS_M * RADIUS_M);
        return at(new Point(
                sunk * from.x + offset.xM() * east.x + offset.yM() * north.x,
                sunk * from.y + offset.xM() * east.y + offset.yM() * north.y,
                sunk * from.z + offset.yM() * north.z));
    }

    private Point east() {
        return new Point(-StrictMath.sin(Math.toRadians(longitude)), StrictMath.cos(Math.toRadians(longitude)), 0);
    }

    private Point north() {
        double sine = StrictMath.sin(Math.toRadians(latitude));
        Point east = east();
        return new Point(-sine * east.y, sine * east.x, StrictMath.cos(Math.toRadians(latitude)));
    }

    private static Location at(Point point) {
        return new Location(
                Math.toDegrees(StrictMath.atan2(point.z, (1 - ECCENTRICITY_2) * StrictMath.hypot(point.x, point.y))),
                Math.toDegrees(StrictMath.atan2(point.y, point.x)));
    }

    private static double dot(Point a, Point b) {
        return a.x * b.x + a.y * b.y + a.z * b.z;
    }

    private static double median(List<Point> points, ToDoubleFunction<Point> axis) {
        double[] sorted = points.stream().mapToDouble(axis).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }

    private static double degrees(String text, String sides, int limit) {
        Matcher number = DEGREES.matcher(text.replace('−', '-').toUpperCase(Locale.ROOT));
        if (!number.matches() || !sides.contains(number.group(2))) {
            throw new IllegalArgumentException(
                    text.equals("[...]")
                            ? "is not a point; export each place as a GeoJSON Point"
                            : "'" + text + "' is not in decimal degrees, such as -1.2501");
        }
        double value = Double.parseDouble(number.group(1).replace(',', '.'));
        if (Math.abs(value) > limit) {
            throw new IllegalArgumentException("'" + text + "' is beyond " + limit
                    + " degrees; export the places in WGS 84, and see that the two are not swapped");
        }
        return number.group(2).equals(sides.substring(1)) ? -Math.abs(value) : value;
    }
}
