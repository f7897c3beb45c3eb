package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.meters.Meter;
import org.meterwave.meters.load.Measurements;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.network.NetworkObserver;
import org.meterwave.radio.network.Transfer;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

class StoredReadingsTest {
    @TempDir
    Path folder;

    private record Reading(String meter, List<Float> values) {}

    @Test
    void theDatabaseHoldsTheValuesThatTheMetersGave() throws SQLException {
        ScenarioSource source =
                ScenarioSource.defaults().with("duration=2min", "meters.count=5", "mdms.poll_interval=20s");
        List<Reading> given = new ArrayList<>();
        double delivered;
        try (Run emulation = new Run(source, Run.Options.closed(Transport.SOCKETS, Optional.of(folder), false))) {
            // A meter answers as a request reaches it, so ask it then, past MMS and the MDMS, what it measures.
            emulation.world().network().observe(new NetworkObserver() {
                @Override
                public void delivered(Transfer transfer) {
                    if (transfer.direction() == Direction.DOWNLINK) {
                        Meter meter = emulation
                                .world()
                                .meters()
                                .meter(transfer.device().index());
                        given.add(new Reading(meter.id(), inColumnOrder(meter.measure())));
                    }
                }
            });
            emulation.world().network().runUntil(emulation.world().endsAt());
            delivered = emulation.finish().summary().figure("flows.poll.delivered");
        }

        List<Reading> stored = stored();

        assertThat(stored).hasSize((int) delivered).hasSizeGreaterThan(25).doesNotHaveDuplicates();
        assertThat(given).containsAll(stored);
    }

    /** MMS carries them in single precision. */
    private static List<Float> inColumnOrder(Measurements now) {
        return List.of(
                (float) now.currentA(),
                (float) now.voltageV(),
                (float) now.activeW(),
                (float) now.reactiveVar(),
                (float) now.apparentVa(),
                (float) now.powerFactor(),
                (float) now.impedanceOhm(),
                (float) now.angleDeg(),
                (float) now.frequencyHz());
    }

    private List<Reading> stored() throws SQLException {
        List<Reading> readings = new ArrayList<>();
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("mdms.db"));
                Statement query = database.createStatement();
                ResultSet rows = query.executeQuery("""
                        SELECT meter_id, current_a, voltage_v, active_power_w, reactive_power_var, apparent_power_va,
                               power_factor, impedance_ohm, impedance_deg, frequency_hz
                        FROM reading""")) {
            while (rows.next()) {
                List<Float> values = new ArrayList<>();
                for (int column = 2; column <= rows.getMetaData().getColumnCount(); column++) {
                    values.add(rows.getFloat(column));
                }
                readings.add(new Reading(rows.getString(1), values));
            }
        }
        return readings;
    }
}
