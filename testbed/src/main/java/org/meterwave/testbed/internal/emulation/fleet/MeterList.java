package org.meterwave.testbed.internal.emulation.fleet;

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
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.file.Column;
import org.meterwave.testbed.internal.input.file.CsvFile;
import org.meterwave.testbed.internal.input.file.Row;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.scenario.Scenario;
import org.meterwave.testbed.internal.text.Format;
import org.slf4j.LoggerFactory;

/** Reads {@code meters.file}. The meters.csv of a run is such a file. */
final class MeterList {
    private static final Column ID = Column.required("meter_id", "meter", "id");
    private static final Column X = Column.optional("x_m", "x");
    private static final Column Y = Column.optional("y_m", "y");
    private static final Column LOSS = Column.optional("coupling_loss_db", "coupling_loss");
    private static final Column CELL = Column.optional("cell");
    private static final Column SUBSTATION = Column.optional("substation");
    private static final Column FEEDER = Column.optional("feeder");
    private static final double MAX_DISTANCE_M = 200_000;
    private static final double MAX_LOSS_DB = 300;

    /** A meter that is yet to join its cell. */
    record Planned(Terminal terminal, Site site, String substation, String feeder) {
        /** A feeder's name need be unique only in its substation. */
        private String fullFeeder() {
            return substation.isEmpty() || feeder.isEmpty() ? feeder : substation + "/" + feeder;
        }
    }

    private MeterList() {}

    static List<Planned> read(Path file, Map<String, Site> sites) {
        List<Planned> meters = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        CsvFile.Unmatched unmatched = CsvFile.read(file, List.of(ID, X, Y, LOSS, CELL, SUBSTATION, FEEDER), row -> {
            if (!ids.add(row.required(ID))) {
                throw row.refusal(ID, row.required(ID) + " is listed twice");
            }
            if (ids.size() > Scenario.MAX_METERS) {
                throw row.refusal(ID, "more meters than the limit of " + Scenario.MAX_METERS);
            }
            meters.add(new Planned(
                    terminal(row),
                    site(row, sites),
                    row.text(SUBSTATION).orElse(""),
                    row.text(FEEDER).orElse("")));
        });
        if (meters.isEmpty()) {
            throw new SettingException(TextFile.origin(file, 0), "", "lists no meters");
        }
        if (!unmatched.passedOver().isEmpty() && !unmatched.absent().isEmpty()) {
            LoggerFactory.getLogger(MeterList.class)
                    .warn(
                            "{}: not using {}; the columns that it could also have are {}",
                            file,
                            Format.printable(String.join(", ", unmatched.passedOver())),
                            String.join(", ", unmatched.absent()));
        }
        warnOfCase(file, "substations", meters, Planned::substation);
        warnOfCase(file, "feeders", meters, Planned::fullFeeder);
        return meters;
    }

    /** Such names are likely one name typed twice, but only their owner can tell. */
    private static void warnOfCase(Path file, String kind, List<Planned> meters, Function<Planned, String> nameOf) {
        Map<String, String> firstSpellings = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String name : meters.stream().map(nameOf).distinct().toList()) {
            String first = firstSpellings.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
            if (first != null) {
                pairs.add("'" + first + "' and '" + name + "'");
            }
        }
        if (!pairs.isEmpty()) {
            LoggerFactory.getLogger(MeterList.class)
                    .warn(
                            "{}: the {} {} differ only in letter case, and count as two{}",
                            file,
                            kind,
                            Format.printable(pairs.get(0)),
                            pairs.size() > 1 ? "; there are " + pairs.size() + " such pairs" : "");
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
                throw row.refusal(X, "is more than 200 km out; positions are in metres from the meter's base station");
            }
            terminal = terminal.at(position);
        }
        Optional<Double> lossDb = row.number(LOSS);
        if (lossDb.isPresent() && (lossDb.get() <= 0 || lossDb.get() > MAX_LOSS_DB)) {
            throw row.refusal(LOSS, "should be a loss between 0 and 300 dB, such as 135");
        }
        return lossDb.map(terminal::withCouplingLossDb).orElse(terminal);
    }

    private static Site site(Row row, Map<String, Site> sites) {
        if (row.text(CELL).isEmpty() && sites.size() == 1) {
            return sites.values().iterator().next();
        }
        String name = row.required(CELL);
        Site site = sites.get(name);
        if (site == null) {
            throw row.refusal(
                    CELL,
                    "the scenario's cells have none named '" + name + "'; the nearest is "
                            + Spelling.nearest(name, sites.keySet()).orElseThrow());
        }
        return site;
    }
}
