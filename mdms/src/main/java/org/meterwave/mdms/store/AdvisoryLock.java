package org.meterwave.mdms.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Keeps other writers from a schema of PostgreSQL, for as long as one session lasts. */
final class AdvisoryLock {
    /** "MDMS" in ASCII. It must never change, or two releases would not see each other's locks. */
    private static final int KEY = 0x4D444D53;

    private static final String LOCK_NOT_AVAILABLE = "55P03";

    /** Without these, the session of a machine that has vanished would keep the lock for two hours. */
    private static final String KEEP_ALIVE =
            "SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3";

    private AdvisoryLock() {}

    /** It waits a little, as the server takes a moment to end the session of a process that has just gone. */
    static void take(Connection session) throws SQLException {
        try (Statement sql = session.createStatement()) {
            sql.execute(KEEP_ALIVE);
            sql.execute("SET LOCAL lock_timeout = '3s'");
            sql.execute("SELECT pg_advisory_lock(" + KEY + ", " + schemaOf(sql).hashCode() + ")");
            session.commit();
        } catch (SQLException e) {
            throw LOCK_NOT_AVAILABLE.equals(e.getSQLState()) ? Location.taken() : e;
        }
    }

    /** A schema that Flyway has yet to create is known only from the search path. */
    private static String schemaOf(Statement sql) throws SQLException {
        try (ResultSet schema = sql.executeQuery("SELECT COALESCE(current_schema(), current_setting('search_path'))")) {
            return schema.next() ? schema.getString(1) : "";
        }
    }
}
