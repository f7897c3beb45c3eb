package org.meterwave.mdms.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.CoreErrorCode;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.jspecify.annotations.Nullable;

/** The Flyway migrations, which both databases share. */
final class Schema {
    static final List<String> SCRIPTS = List.of(
            "V1__readings.sql",
            "V2__events.sql",
            "V3__load_profile.sql",
            "V4__commands.sql",
            "V5__transformers.sql",
            "V6__cursors_and_refusals.sql");

    private static final String SQLITE_CLUSTERED = "WITHOUT ROWID";
    private static final String HISTORY = """
            CREATE TABLE flyway_schema_history (
                installed_rank INT NOT NULL PRIMARY KEY, version VARCHAR(50), description VARCHAR(200) NOT NULL,
                type VARCHAR(20) NOT NULL, script VARCHAR(1000) NOT NULL, checksum INT,
                installed_by VARCHAR(100) NOT NULL,
                installed_on TEXT NOT NULL DEFAULT (strftime('%Y-%m-%d %H:%M:%f', 'now')),
                execution_time INT NOT NULL, success BOOLEAN NOT NULL)""";

    private Schema() {}

    /** Flyway, set up for a database. It refuses one that a later release has migrated. */
    static FluentConfiguration flyway(Location location) {
        return Flyway.configure(Schema.class.getClassLoader())
                .dataSource(location.source())
                .locations("classpath:org/meterwave/mdms/store")
                .ignoreMigrationPatterns("*:pending")
                .placeholders(Map.of("clustered", location.isSqlite() ? SQLITE_CLUSTERED : ""));
    }

    /** Brings a database up to date. Flyway's own advice is for programmers, so its refusals are put in other words. */
    static void migrate(Location location) throws SQLException {
        try {
            flyway(location).load().migrate();
        } catch (FlywayValidateException e) {
            try (Connection db = location.connect()) {
                requireNoLaterVersion(db, location);
            }
            throw new SQLException("its table flyway_schema_history lists migrations that are not Meterwave's, or"
                    + " one that failed; give the MDMS a database or a schema of its own");
        } catch (FlywayException e) {
            if (e.getErrorCode() == CoreErrorCode.NON_EMPTY_SCHEMA_WITHOUT_SCHEMA_HISTORY_TABLE) {
                throw new SQLException("it has tables, but not the table flyway_schema_history that an MDMS keeps with"
                        + " its own; give the MDMS a new file or an empty schema, or restore that table if"
                        + " it was lost");
            }
            throw e;
        }
    }

    /** For a reader, to which a later release's columns may mean something else. It changes nothing. */
    static void requireNoLaterVersion(Connection db, Location location) throws SQLException {
        String version = version(db);
        if (version != null && !(version.matches("\\d{1,9}") && Integer.parseInt(version) <= SCRIPTS.size())) {
            throw new StoreFailure("cannot read " + location + ": a later release of Meterwave has migrated it to"
                    + " schema version " + version + ", and this one reads up to " + SCRIPTS.size()
                    + "; use the later release");
        }
    }

    /** Null where there is no history to read: in a copy of the tables, or for a user who may see only those. */
    private static @Nullable String version(Connection db) throws SQLException {
        try (Statement statement = db.createStatement();
                ResultSet last = statement.executeQuery("SELECT version FROM flyway_schema_history"
                        + " WHERE version IS NOT NULL ORDER BY installed_rank DESC LIMIT 1")) {
            return last.next() ? last.getString(1) : null;
        } catch (SQLException noHistory) {
            // PostgreSQL takes no further statement in a transaction that has failed.
            db.rollback();
            return null;
        }
    }

    /**
     * Leaves an empty SQLite database as Flyway would, history included, so that Flyway can take it on from there.
     * Starting Flyway itself costs more than all the rest of a short run.
     */
    static void create(Connection sqlite) throws SQLException {
        try (Statement statement = sqlite.createStatement()) {
            statement.executeUpdate(HISTORY);
            for (int version = 1; version <= SCRIPTS.size(); version++) {
                String name = SCRIPTS.get(version - 1);
                String script = read(name);
                statement.executeUpdate(script.replace("${clustered}", SQLITE_CLUSTERED));
                recordApplied(sqlite, version, name, script);
            }
        }
        sqlite.commit();
    }

    private static void recordApplied(Connection sqlite, int version, String name, String script) throws SQLException {
        CRC32 checksum = new CRC32();
        script.lines().forEach(line -> checksum.update(line.getBytes(UTF_8)));
        try (PreparedStatement insert = sqlite.prepareStatement("INSERT INTO flyway_schema_history (installed_rank,"
                + " version, description, type, script, checksum, installed_by, execution_time, success)"
                + " VALUES (?, ?, ?, 'SQL', ?, ?, '', 0, 1)")) {
            insert.setInt(1, version);
            insert.setString(2, Integer.toString(version));
            insert.setString(
                    3,
                    name.substring(name.indexOf("__") + 2, name.lastIndexOf('.'))
                            .replace('_', ' '));
            insert.setString(4, name);
            insert.setInt(5, (int) checksum.getValue());
            insert.executeUpdate();
        }
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
