package org.meterwave.testbed.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.map.Location;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/** Reads {@code meters.file}. The meters.csv of a run is such a file. */
public final class FleetFile {
    /** No meter is further from its base station. */
    public static final double MAX_DISTANCE_M = 200_000;

    private static final Column ID = Column.required("meter_id", "meter")
            .or(
                    "id",
                    GridColumns.METER,
                    GridColumns.SUPPLY_POINT,
                    "device(id)?",
                    "(customer|premise|account)(id|number|no)");
    private static final Column X = Column.optional("x_m", "x");
    private static final Column Y = Column.optional("y_m", "y");
    private static final Column LOSS = Column.optional("coupling_loss_db", "coupling_loss");
    private static final Column CELL = Column.optional("cell");
    private static final List<Column> COLUMNS = List.of(
            ID,
            X,
            Y,
            LOSS,
            CELL,
            GridColumns.SUBSTATION,
            GridColumns.FEEDER,
            GridColumns.TRANSFORMER,
            Location.LATITUDE,
            Location.LONGITUDE);

    /** An operator's own numbers for its cells may stand under these, so they count only where they name ours. */
    private static final Column OTHER_CELL =
            Column.optional("serving_cell").or("(serving)?cell(id|name)", "(site|tower)(id|name)?");

    private static final Column METRES = Column.optional("x_m");
    private static final double MAX_LOSS_DB = 300;
    private static final double MAX_SPREAD_DEGREES = 10;

    /**
     * One row.
     *
     * @param terminal with its position, if that is given in metres
     * @param cell empty if the row names none
     */
    public record Listed(Terminal terminal, String cell, Place place, Optional<Location> location, int line) {}

    private FleetFile() {}

    /** The meters in the file's order, for a scenario with these cells. A mistake is a {@code SettingException}. */
    public static List<Listed> read(Path file, Set<String> cells) {
        List<Listed> meters = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        Map<Place, Place> places = new HashMap<>();
        List<Column> columns = new ArrayList<>(COLUMNS);
        if (cells.size() > 1) {
            columns.add(OTHER_CELL);
        }
        CsvFile.Unmatched unmatched = CsvFile.read(file, columns, row -> {
            if (!ids.add(row.required(ID))) {
                throw row.refusal(ID, row.required(ID) + " is listed twice");
            }
            if (ids.size() > Scenario.MAX_METERS) {
                throw row.refusal(ID, "more meters than the limit of " + Scenario.MAX_METERS);
            }
            Terminal terminal = terminal(row);
            Place place = new Place(
                    row.text(GridColumns.SUBSTATION).orElse(""),
                    row.text(GridColumns.FEEDER).orElse(""),
                    row.value(GridColumns.TRANSFORMER).orElse(""));
            meters.add(new Listed(
                    terminal,
                    cell(row, cells),
                    places.computeIfAbsent(place, same -> same),
                    location(row, terminal),
                    row.line()));
        });
        if (meters.isEmpty()) {
            throw TextFile.refusal(file, "lists no meters");
        }
        List<String> absent = unmatched.absent().stream()
                .filter(name -> !name.equals(OTHER_CELL.name()))
                .toList();
        if (!unmatched.passedOver().isEmpty() && !absent.isEmpty()) {
            Notes.LOG.warn(
                    file,
                    "not using " + String.join(", ", unmatched.passedOver())
                            + "; the columns that it could also have are " + String.join(", ", absent));
        }
        checkForDegrees(file, meters);
        warnOfCase(file, "substations", meters, meter -> meter.place().substation());
        warnOfCase(
                file,
                "feeders",
                meters,
                meter -> meter.place().feeder().isEmpty()
                        ? ""
                        : new Place(meter.place().substation(), meter.place().feeder()).fullName());
        return meters;
    }

    /** Degrees are small numbers with fine fractions, close together. A heading that says metres is believed. */
    private static void checkForDegrees(Path file, List<Listed> meters) {
        List<Position> positions = meters.stream()
                .flatMap(meter -> meter.terminal().position().stream())
                .toList();
        if (Stream.<ToDoubleFunction<Position>>of(Position::xM, Position::yM)
                        .map(axis -> positions.stream().mapToDouble(axis).summaryStatistics())
                        .allMatch(all -> all.getMin() >= -180
                                && all.getMax() <= 180
                                && all.getMax() - all.getMin() <= MAX_SPREAD_DEGREES)
                && positions.stream().anyMatch(position -> isFine(position.xM()) || isFine(position.yM()))) {
            String problem = "x and y look like degrees, but are read as metres from the base station. Head them"
                    + " longitude and latitude";
            if (CsvFile.read(file, List.of(ID, METRES), row -> {}).absent().isEmpty()) {
                Notes.LOG.warn(file, problem + " if they are degrees");
            } else {
                throw TextFile.refusal(file, problem + ", or x_m and y_m if they are metres");
            }
        }
    }

    private static boolean isFine(double value) {
        return Math.abs(value * 10 - Math.rint(value * 10)) > 1e-6;
    }

    /** Such names are likely one name typed twice, but only their owner can tell. */
    private static void warnOfCase(Path file, String kind, List<Listed> meters, Function<Listed, String> nameOf) {
        Map<String, String> firstSpellings = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String name : meters.stream().map(nameOf).distinct().toList()) {
            String first = firstSpellings.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
            if (first != null) {
                pairs.add("'" + first + "' and '" + name + "'");
            }
        }
        if (!pairs.isEmpty()) {
            Notes.LOG.warn(
                    file,
                    "the " + kind + " " + pairs.get(0) + " differ only in letter case, and count as two"
                            + (pairs.size() > 1 ? "; there are " + pairs.size() + " such pairs" : ""));
        }
    }

    private static Terminal terminal(Row row) {
        Terminal terminal = Terminal.of(row.required(ID), Terminal.Kind.METER);
        Optional<Double> x = row.number(X);
        Optional<Double> y = row.number(Y);
        if (x.isPresent() != y.isPresent()) {
            throw row.refusal(x.isPresent() ? Y : X, "is empty; a position needs both x_m and y_m");
        }
        if (x.isPresent()) {
            Position position = new Position(x.get(), y.orElseThrow());
            if (position.distanceM() > MAX_DISTANCE_M) {
                throw row.refusal(
                        X,
                        "is more than 200 km out; positions are in metres from the meter's base station."
                                + " For places on a map, give latitude and longitude instead");
            }
            terminal = terminal.at(position);
        }
        Optional<Double> lossDb = row.number(LOSS);
        if (lossDb.isPresent() && (lossDb.get() <= 0 || lossDb.get() > MAX_LOSS_DB)) {
            throw row.refusal(LOSS, "should be a loss between 0 and 300 dB, such as 135");
        }
        return lossDb.map(terminal::withCouplingLossDb).orElse(terminal);
    }

    /** Beside metres, degrees serve only the map, so a flaw in them does not stop a run. */
    private static Optional<Location> location(Row row, Terminal terminal) {
        try {
            return Location.of(row);
        } catch (SettingException e) {
            if (terminal.position().isEmpty()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static String cell(Row row, Set<String> cells) {
        String name = row.text(CELL).or(() -> row.text(OTHER_CELL)).orElse("");
        if (!name.isEmpty() && !cells.contains(name)) {
            throw row.refusal(
                    CELL,
                    "the scenario's cells have none named '" + name + "'; the nearest is "
                            + Spelling.nearest(name, cells).orElseThrow());
        }
        return name;
    }
}
