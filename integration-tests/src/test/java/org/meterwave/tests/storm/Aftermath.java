package org.meterwave.tests.storm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meterwave.meters.Meter;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.result.Summary;
import org.meterwave.tests.storm.Witness.Event;
import org.meterwave.tests.storm.Witness.Moment;

/** All the evidence of one run: what the witness saw, what the books say, and what the MDMS stored. */
final class Aftermath {
    /** A row of the MDMS's readings. */
    record Reading(Moment due, long measuredAtMs, long receivedAtMs, List<Float> values) {}

    /** A row of the MDMS's copy of a meter's log. */
    record Register(Moment moment, long energyWh) {}

    final List<Outcome> messages = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    final List<Moment> onDemandReads = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    final List<Register> registers = new ArrayList<>();

    /** The load profiles without what was extrapolated, by date. */
    final List<Register> profile = new ArrayList<>();

    /** The meters that had power and coverage at the end. */
    final List<String> reachable = new ArrayList<>();

    /** The meters whose reports were enabled at the end. */
    final List<String> subscribed = new ArrayList<>();

    final Witness witness;
    final Summary summary;
    final long startMs;

    /** Runs a scenario. */
    Aftermath(ScenarioSource source, Transport transport, Path scratch) throws SQLException {
        this(source, List.of(), transport, scratch);
    }

    /** Runs a scenario, in which the MDMS's database steps back at times. */
    Aftermath(ScenarioSource source, List<Weather.StepBack> stepsBack, Transport transport, Path scratch)
            throws SQLException {
        startMs = source.scenario().start().toEpochMilli();
        try (Run emulation = new Run(source, Run.Options.closed(transport, Optional.of(scratch), false))) {
            witness = new Witness(emulation);
            emulation.ledger().addReader(messages::add);
            Path standby = scratch.resolve("standby.db");
            for (Weather.StepBack step : stepsBack) {
                emulation.world().network().runUntil(step.to().toNanos());
                emulation.reconnectDatabase(file -> copy(file, standby));
                emulation.world().network().runUntil(step.at().toNanos());
                emulation.reconnectDatabase(file -> copy(standby, file));
            }
            emulation.world().network().runUntil(emulation.world().endsAt());
            for (FleetMeter placed : emulation.world().fleet().meters()) {
                Meter meter = emulation.world().meters().meter(placed.index());
                if (meter.isRunning() && placed.device().link().obstacle() == null) {
                    reachable.add(meter.id());
                }
                if (meter.isSubscribed()) {
                    subscribed.add(meter.id());
                }
            }
            summary = emulation.finish().summary();
            readStore(scratch.resolve("mdms.db"));
        }
    }

    private static void copy(Path from, Path to) {
        try {
            Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Moment due(Outcome message) {
        return new Moment(message.device(), startMs + message.dueAt() / 1_000_000);
    }

    private void readStore(Path file) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            try (ResultSet row = statement.executeQuery("SELECT meter_id, due_at_ms, measured_at_ms, received_at_ms,"
                    + " active_power_w, reactive_power_var, voltage_v, current_a, frequency_hz FROM reading")) {
                while (row.next()) {
                    List<Float> values = List.of(
                            row.getFloat(5), row.getFloat(6), row.getFloat(7), row.getFloat(8), row.getFloat(9));
                    readings.add(new Reading(moment(row), row.getLong(3), row.getLong(4), values));
                }
            }
            try (ResultSet row =
                    statement.executeQuery("SELECT meter_id, occurred_at_ms, kind, code FROM meter_event")) {
                while (row.next()) {
                    boolean cover = row.getString(3).equals("meter-event") && row.getInt(4) == 1;
                    events.add(new Event(cover ? "cover-opened" : row.getString(3), moment(row)));
                }
            }
            try (ResultSet row = statement.executeQuery("SELECT DISTINCT meter_id, due_at_ms FROM point_value")) {
                while (row.next()) {
                    onDemandReads.add(moment(row));
                }
            }
            try (ResultSet row = statement.executeQuery("SELECT meter_id, at_ms, energy_wh FROM load_profile WHERE"
                    + " source <> 'extrapolated' ORDER BY at_ms")) {
                while (row.next()) {
                    profile.add(new Register(moment(row), row.getLong(3)));
                }
            }
            try (ResultSet row = statement.executeQuery("SELECT meter_id, at_ms, energy_wh FROM log_entry")) {
                while (row.next()) {
                    registers.add(new Register(moment(row), row.getLong(3)));
                }
            }
        }
    }

    private static Moment moment(ResultSet row) throws SQLException {
        return new Moment(row.getString(1), row.getLong(2));
    }
}
