package org.meterwave.mdms.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meterwave.mdms.store.Engine.rows;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Export;
import org.meterwave.mdms.MdmsException;

class SchemaTest {
    /** A row as each version wrote it. A new migration needs a line here. */
    private static final List<String> ROW_OF_VERSION = List.of(
            "reading VALUES (1, 'old', 2, 3, 1, 230, 230, 0, 230, 1, 230, 0, 50, 0)",
            "meter_event VALUES ('old', 1, '01', 'r', 'last-gasp', NULL, 2, 0)",
            "load_profile VALUES ('old', 900000, 17, 'measured')",
            "command VALUES ('old', 1, 1, 'service-switch', 'open',  'done', 2)",
            "transformer_outage VALUES ('S', 'F', 'old', 1, 2, 3, 'out', NULL)",
            "log_cursor VALUES ('old', 1, '01', 0, 0, 0, 0)");

    @TempDir
    Path folder;

    static Stream<Arguments> versions() {
        return Stream.of(Engine.values())
                .flatMap(engine -> IntStream.rangeClosed(1, Schema.SCRIPTS.size())
                        .mapToObj(version -> Arguments.of(engine, version)));
    }

    @ParameterizedTest
    @MethodSource("versions")
    void opensADatabaseOfEachVersionAndKeepsItsData(Engine engine, int version) throws SQLException {
        String url = engine.newDatabase(folder);
        Schema.flyway(Location.of(url)).target(Integer.toString(version)).load().migrate();
        for (String row : ROW_OF_VERSION.subList(0, version)) {
            StoreTest.execute(url, "INSERT INTO " + row);
        }

        Store store = Store.live(Location.of(url), 10, progress -> {});
        store.add(List.of(new Row.Command("new", 1, 1, "load-control", "shed", "done", 2L)));
        store.close(Duration.ofMinutes(1));

        for (String row : ROW_OF_VERSION.subList(0, version)) {
            assertThat(rows(
                            url,
                            "SELECT " + (row.startsWith("transformer") ? "transformer" : "meter_id") + " FROM "
                                    + row.substring(0, row.indexOf(' '))))
                    .contains("old");
        }
        assertThat(rows(url, "SELECT meter_id FROM command")).contains("new");
    }

    @Test
    void aFreshFileIsAsFlywayWouldHaveMadeIt() {
        String quick = folder.resolve("quick.db").toString();
        String flyway = folder.resolve("flyway.db").toString();
        Store.fresh(Path.of(quick), 10).close(Duration.ZERO);
        Schema.flyway(Location.of(flyway)).load().migrate();

        for (String query : List.of(
                "SELECT name, sql FROM sqlite_master WHERE tbl_name NOT LIKE 'flyway%' ORDER BY name",
                "SELECT name, type FROM pragma_table_info('flyway_schema_history')",
                "SELECT installed_rank, version, description, type, script, checksum, success"
                        + " FROM flyway_schema_history")) {
            assertThat(rows(quick, query)).isNotEmpty().isEqualTo(rows(flyway, query));
        }
        assertThat(Schema.flyway(Location.of(quick)).load().migrate().migrationsExecuted)
                .isZero();
    }

    @Test
    void aDatabaseOfALaterReleaseIsRefused() throws SQLException {
        Path file = folder.resolve("later.db");
        Store.fresh(file, 10).close(Duration.ZERO);
        markAsLater("jdbc:sqlite:" + file);

        assertThatThrownBy(() -> Store.live(Location.of(file.toString()), 10, progress -> {}))
                .isInstanceOf(StoreFailure.class)
                .hasMessageContaining("later.db");
    }

    @ParameterizedTest
    @EnumSource
    void aDatabaseOfALaterReleaseIsNotExported(Engine engine) throws SQLException {
        String url = withOneReading(engine);
        markAsLater(url);

        assertThatThrownBy(() -> exportedMeters(url))
                .isInstanceOf(MdmsException.class)
                .hasMessageContaining("a later release of Meterwave has migrated it to schema version 99");
    }

    @ParameterizedTest
    @EnumSource
    void anOlderDatabaseIsExportedAsItStandsEvenWithoutItsHistory(Engine engine) throws SQLException {
        String url = withOneReading(engine);
        assertThat(exportedMeters(url)).containsExactly("old");

        StoreTest.execute(url, "DROP TABLE flyway_schema_history");
        assertThat(exportedMeters(url)).containsExactly("old");
    }

    private String withOneReading(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        Schema.flyway(Location.of(url)).target("1").load().migrate();
        StoreTest.execute(url, "INSERT INTO " + ROW_OF_VERSION.get(0));
        return url;
    }

    private static List<String> exportedMeters(String url) {
        List<String> meters = new ArrayList<>();
        Database.live(url).export(Export.READINGS, header -> {}, row -> meters.add(String.valueOf(row.get(1))));
        return meters;
    }

    private static void markAsLater(String url) throws SQLException {
        StoreTest.execute(
                url,
                "INSERT INTO flyway_schema_history"
                        + " VALUES (99, '99', 'x', 'SQL', 'V99__x.sql', 1, '', '2030-01-01 00:00:00.000', 0, TRUE)");
    }
}
