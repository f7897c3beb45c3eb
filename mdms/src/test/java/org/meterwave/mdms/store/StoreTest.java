package org.meterwave.mdms.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.meterwave.mdms.store.Engine.rows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Export;

class StoreTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private static Store open(String url, int limit) {
        return Store.live(Location.of(url), limit, progress -> {});
    }

    private static void write(String url, Row... rows) {
        Store store = open(url, 1000);
        store.add(List.of(rows));
        store.close(PATIENCE);
    }

    private static Row reading(long dueAt) {
        return new Row.Reading(
                dueAt, "007", dueAt, dueAt + 40, new float[] {1, 230.5f, 3, 4, 5, 6, 7, Float.NaN, 50}, 0);
    }

    private static Row event(String kind, long at) {
        return new Row.Event("007", at, "0" + at, "r", kind, null, at + 5, false);
    }

    @ParameterizedTest
    @EnumSource
    void rowsThatComeAgainAreStoredOnce(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        List<Row> rows =
                new ArrayList<>(List.of(event("last-gasp", 1), event("restoration", 7), event("last-gasp", 9)));
        for (int i = 0; i < 300; i++) {
            rows.add(reading(i / 2));
        }
        write(url, rows.toArray(Row[]::new));
        write(url, rows.toArray(Row[]::new));

        assertThat(rows(url, "SELECT COUNT(*), MIN(meter_id), MAX(voltage_v), MAX(impedance_deg) FROM reading"))
                .containsExactly("150 007 230.5 null");
        assertThat(rows(url, "SELECT started_at_ms, ended_at_ms FROM meter_outage ORDER BY 1"))
                .containsExactly("1 7", "9 null");
    }

    @ParameterizedTest
    @EnumSource
    void aMeasuredValueReplacesAnEstimateAndIsNeverReplaced(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        write(
                url,
                new Row.ProfileValue("a", 1, 10, "extrapolated"),
                new Row.ProfileValue("a", 1, 11, "measured"),
                new Row.ProfileValue("a", 1, 12, "interpolated"),
                new Row.ProfileValue("a", 1, 13, "measured"),
                new Row.LogEntry("a", 1, "01", 11, "valid", 5),
                new Row.LogEntry("a", 1, "01", 99, "spike", 6));

        assertThat(rows(url, "SELECT energy_wh, source FROM load_profile")).containsExactly("11 measured");
        assertThat(rows(url, "SELECT energy_wh, finding FROM log_entry")).containsExactly("11 valid");
    }

    @ParameterizedTest
    @EnumSource
    void aNewProcessLearnsWhereTheLastLeftOff(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        Row.GridOutage open = new Row.GridOutage("S1", "F2", "", 3, 4, 5, "out", null);
        write(
                url,
                new Row.ReportCursor("a", "01"),
                new Row.ReportCursor("a", "02"),
                new Row.LogCursor("a", 20, "09"),
                new Row.ProfileValue("a", 10, 100, "measured"),
                new Row.ProfileValue("a", 20, 200, "measured"),
                new Row.ProfileValue("a", 30, 300, "extrapolated"),
                new Row.GridOutage("S1", "F1", "", 3, 4, 5, "out", null),
                new Row.GridOutage("S1", "F1", "", 3, 4, 5, "restored", 9L),
                open,
                new Row.Command("a", 1, 1, "service-switch", "open", "pending", null));

        List<Progress> found = new ArrayList<>();
        Store.live(Location.of(url), 10, found::add).close(PATIENCE);

        assertThat(found)
                .containsExactly(new Progress(
                        List.of(new Row.ReportCursor("a", "02")),
                        List.of(new Row.LogCursor("a", 20, "09")),
                        List.of(new Row.ProfileValue("a", 20, 200, "measured")),
                        List.of(open),
                        List.of()));
        assertThat(rows(url, "SELECT outcome FROM command")).containsExactly("outcome-unknown");
    }

    @ParameterizedTest
    @EnumSource
    void anEventIsNotStoredWithoutItsEntryId(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        Store store = open(url, 10);
        execute(url, "ALTER TABLE report_cursor RENAME TO elsewhere");
        store.add(List.of(event("last-gasp", 1), new Row.ReportCursor("007", "01")));

        assertThatThrownBy(() -> store.close(Duration.ofMillis(500)))
                .isInstanceOf(StoreFailure.class)
                .hasMessageContaining("2 rows were not stored");
        assertThat(rows(url, "SELECT * FROM meter_event")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void textStaysText(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        write(url, new Row.PointValue(1, "O'Brien; --", "r", 2, Double.NaN, "Zähler\0"));

        assertThat(rows(url, "SELECT meter_id, text_value FROM point_value"))
                .containsExactly("O'Brien; -- Zähler\uFFFD");
    }

    @ParameterizedTest
    @EnumSource
    void aLockedDatabaseHoldsTheCallerBackAndLosesNothing(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        Store store = open(url, 100);
        CompletableFuture<List<String>> committed = new CompletableFuture<>();
        try (Connection other = DriverManager.getConnection(url);
                Statement sql = other.createStatement()) {
            sql.execute(engine == Engine.SQLITE ? "BEGIN IMMEDIATE" : "BEGIN; LOCK TABLE reading");
            for (int i = 0; i < 200; i++) {
                assertThat(store.isBehind()).isEqualTo(i >= 100);
                assertThat(store.isFull()).isFalse();
                store.add(List.of(reading(i)));
            }
            assertThat(store.isFull()).isTrue();
            store.afterCommit(Runnable::run, () -> committed.complete(rows(url, "SELECT COUNT(*) FROM reading")));
            sql.execute("ROLLBACK");
        }
        assertThat(committed).succeedsWithin(PATIENCE).isEqualTo(List.of("200"));
        assertThat(store.isBehind()).isFalse();
        store.close(PATIENCE);
    }

    @ParameterizedTest
    @EnumSource
    void aSecondWriterIsRefusedBeforeItChangesAnythingAndReadersAreNot(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        Store first = open(url, 10);
        addAndAwait(first, new Row.Command("a", 1, 1, "service-switch", "open", "pending", null));

        assertThatThrownBy(() -> open(url, 10))
                .isInstanceOf(StoreFailure.class)
                .hasMessageContaining("another MDMS is using it");
        assertThat(rows(url, "SELECT outcome FROM command")).containsExactly("pending");

        first.close(PATIENCE);
        write(url, reading(1));
    }

    @Test
    void aSqliteFileIsTakenUnderAnyNameAndNothingIsLeftBesideIt() throws Exception {
        Path file = folder.resolve("what? 100%.db");
        Store first = open(file.toString(), 10);
        Path link = Files.createSymbolicLink(folder.resolve("link.db"), file);

        assertThatThrownBy(() -> open("jdbc:sqlite:" + link, 10)).hasMessageContaining("another MDMS is using it");

        first.close(PATIENCE);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("what? 100%.db", "link.db");
    }

    @Test
    void eachSchemaOfPostgresqlCanHaveAWriterOfItsOwn() throws SQLException {
        String url = Postgres.cluster().newDatabase();
        execute(url, "CREATE SCHEMA north");
        Store first = open(url, 10);
        write(url + "&currentSchema=north", reading(1));
        first.close(PATIENCE);

        assertThat(rows(url, "SELECT COUNT(*) FROM north.reading")).containsExactly("1");
    }

    @Test
    void aWriterThatLostItsConnectionTakesTheDatabaseAgainOnceItIsFree() throws SQLException {
        String url = Postgres.cluster().newDatabase();
        Store first = open(url, 10);
        Postgres.cluster().crash();
        Postgres.cluster().start();
        Store usurper = open(url, 10);
        first.add(List.of(reading(1)));
        await().atMost(PATIENCE)
                .until(() ->
                        !rows(url, "SELECT 1 FROM pg_locks WHERE NOT granted").isEmpty());
        assertThat(rows(url, "SELECT * FROM reading")).isEmpty();

        usurper.close(PATIENCE);
        addAndAwait(first, reading(2));
        assertThat(rows(url, "SELECT COUNT(*) FROM reading")).containsExactly("2");

        assertThatThrownBy(() -> open(url, 10)).hasMessageContaining("another MDMS is using it");
        first.close(PATIENCE);
    }

    private static void addAndAwait(Store store, Row row) {
        CompletableFuture<Boolean> committed = new CompletableFuture<>();
        store.add(List.of(row));
        store.afterCommit(Runnable::run, () -> committed.complete(true));
        assertThat(committed).succeedsWithin(PATIENCE);
    }

    @Test
    void catchesUpAfterPostgresqlCrashes() throws SQLException {
        String url = Postgres.cluster().newDatabase();
        Store store = open(url, 100);
        Postgres.cluster().crash();
        try {
            for (int i = 0; i < 100; i++) {
                store.add(List.of(reading(i)));
            }
            assertThat(store.isBehind()).isTrue();
        } finally {
            Postgres.cluster().start();
        }
        await().atMost(PATIENCE).until(() -> !store.isBehind());
        store.close(PATIENCE);
        assertThat(rows(url, "SELECT COUNT(*) FROM reading")).containsExactly("100");
    }

    @Test
    void aRowThatLatin1CannotHoldIsSetAsideAndAllOthersAreStored() throws SQLException {
        String url = Postgres.cluster().newDatabase();
        execute(url, "CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
        url = url.replaceFirst("/test\\d+", "/latin");
        List<Row> rows = new ArrayList<>(
                LongStream.range(0, 200).mapToObj(StoreTest::reading).toList());
        rows.add(77, new Row.Meter("007", "Łódź", "F\"1"));

        write(url, rows.toArray(Row[]::new));
        write(url, rows.toArray(Row[]::new));

        assertThat(rows(url, "SELECT COUNT(*) FROM reading")).containsExactly("200");
        assertThat(rows(url, "SELECT table_name, row_values FROM refused_row"))
                .containsExactly("meter [\"007\",\"\\" + "u0141\\" + "u00f3d\\" + "u017a\",\"F\\\"1\"]");
    }

    @Test
    void soIsOneThatATriggerOfSqliteRefuses() throws SQLException {
        String url = Engine.SQLITE.newDatabase(folder);
        write(url);
        execute(
                url,
                "CREATE TRIGGER odd BEFORE INSERT ON reading WHEN NEW.due_at_ms = 2"
                        + " BEGIN SELECT RAISE(ABORT, 'no'); END");

        write(url, reading(1), reading(2), reading(3));

        assertThat(rows(url, "SELECT due_at_ms FROM reading ORDER BY 1")).containsExactly("1", "3");
        assertThat(rows(url, "SELECT row_values FROM refused_row"))
                .singleElement()
                .asString()
                .startsWith("[2,\"007\",2,42,1.0,230.5,");
    }

    @ParameterizedTest
    @EnumSource
    void anExportSeesOneSnapshot(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        Store store = open(url, 10);
        addAndAwait(store, reading(1));
        List<Object> exported = new ArrayList<>();

        try (Database.Snapshot snapshot = Database.live(url).snapshot()) {
            snapshot.export(Export.READINGS, header -> {}, exported::add);
            addAndAwait(store, event("last-gasp", 2));
            snapshot.export(Export.EVENTS, header -> {}, exported::add);
        }
        store.close(PATIENCE);

        assertThat(exported).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource
    void anothersDatabaseIsRefusedInWordsThatAUserCanActOn(Engine engine) throws SQLException {
        String url = engine.newDatabase(folder);
        execute(url, "CREATE TABLE customer (name TEXT)");

        assertThatThrownBy(() -> open(url, 10))
                .hasMessageContaining("a new file or an empty schema")
                .hasMessageNotContaining("baseline");
    }

    @Test
    void aFreshStoreWaitsInsteadOfFallingBehind() {
        Path file = folder.resolve("what? 100%.db");
        Store store = Store.fresh(file, 10);
        for (int i = 0; i < 1000; i++) {
            store.add(List.of(reading(i)));
            assertThat(store.isBehind()).isFalse();
        }
        store.close(PATIENCE);

        assertThat(file).exists();
        assertThat(rows(file.toString(), "SELECT COUNT(*) FROM reading")).containsExactly("1000");
    }

    @Test
    void aFreshStoreThatCannotWriteSaysSoAndDoesNotHang() {
        Store store = Store.fresh(folder.resolve("absent/mdms.db"), 10);
        for (int i = 0; i < 100; i++) {
            store.add(List.of(reading(i)));
        }
        assertThatThrownBy(() -> store.close(PATIENCE))
                .hasMessageContaining("cannot write")
                .hasMessageContaining("absent");
    }

    @Test
    void aFileThatIsNoDatabaseIsRefusedAndLeftAlone() throws Exception {
        Path file = Files.writeString(folder.resolve("meters.csv"), "meter_id,host\n".repeat(50));

        assertThatThrownBy(() -> open(file.toString(), 10)).hasMessageContaining("not a database");
        assertThat(file).hasContent("meter_id,host\n".repeat(50));
    }

    @Test
    void messagesHoldNoPassword() throws SQLException {
        String url = Postgres.cluster().newDatabase().replace("/test", "/absent") + "&password=hunter2";

        assertThatThrownBy(() -> open(url, 10))
                .hasMessageContaining("does not exist")
                .hasMessageNotContaining("hunter2");
    }

    static void execute(String url, String statement) throws SQLException {
        try (Connection db = DriverManager.getConnection(url);
                Statement sql = db.createStatement()) {
            sql.execute(statement);
        }
    }
}
