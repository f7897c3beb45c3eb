package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.meterwave.mdms.store.Engine.rows;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.store.Postgres;
import org.meterwave.meters.MeterEvent;
import org.meterwave.tests.Warnings;

/** PostgreSQL comes back without its latest commits, as a standby that lagged would. */
class FailoverTest {
    private static final List<String> TABLES =
            List.of("reading", "meter_event", "report_cursor", "log_entry", "load_profile", "log_cursor");

    private static void execute(String db, Stream<String> statements) throws SQLException {
        try (Connection other = DriverManager.getConnection(db);
                Statement sql = other.createStatement()) {
            sql.execute(statements.collect(Collectors.joining(";")));
        }
    }

    private static void raise(Rig rig, String db, int more, int total) {
        for (int i = 0; i < more; i++) {
            rig.meter(0).raise(MeterEvent.COVER_OPENED);
            rig.passMinutes(5);
        }
        await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(() -> {
            rig.pass(Duration.ofSeconds(20));
            return rows(db, "SELECT 1 FROM meter_event").size() == total;
        });
    }

    /** A queue of 4 rows keeps too few to write again, so that the meter has to be asked. */
    @ParameterizedTest
    @CsvSource({"4, 4", "4, 0", "100000, 4"})
    void everyEventAndIntervalIsStoredAndHeardOnce(int queue, int afterwards) throws SQLException {
        String db = Postgres.cluster().newDatabase();
        try (Warnings log = new Warnings();
                Rig rig = new Rig(1)) {
            rig.start(Database.live(db), "store_queue=" + queue, "interval_reads=5min", "association.max_backoff=10s");
            raise(rig, db, 4, 4);
            execute(db, TABLES.stream().map(table -> "CREATE TABLE standby_" + table + " AS TABLE " + table));
            raise(rig, db, 6, 10);

            execute(
                    db,
                    Stream.concat(
                            TABLES.stream()
                                    .map(table -> "DELETE FROM " + table + "; INSERT INTO " + table + " TABLE standby_"
                                            + table),
                            Stream.of("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname ="
                                    + " current_database() AND pid <> pg_backend_pid()")));
            raise(rig, db, afterwards, 10 + afterwards);
            await().pollInSameThread().atMost(Duration.ofMinutes(1)).until(() -> {
                rig.pass(Duration.ofSeconds(20));
                return rows(db, "SELECT 1 FROM log_entry").size()
                        == Duration.between(Rig.START, rig.now()).toMinutes() / 15 + 1;
            });
            rig.mdms.close();

            assertThat(rig.events).hasSize(10 + afterwards);
            assertThat(log.text()).contains("has stepped back");
            if (queue > 4) {
                assertThat(rows(db, "SELECT 1 FROM reading"))
                        .hasSameSizeAs(rig.outcomes(Flow.POLL).stream()
                                .filter("delivered"::equals)
                                .toList());
            }
        }
    }
}
