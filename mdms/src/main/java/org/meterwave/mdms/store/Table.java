package org.meterwave.mdms.store;

import java.util.Collections;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How each table is written. Writing the same rows again changes nothing, so a commit in doubt can be repeated. */
public enum Table {
    METER(3, "(meter_id) DO UPDATE SET substation = excluded.substation, feeder = excluded.feeder"),
    READING(14, Table.KEEP_FIRST),
    POINT_VALUE(6, Table.KEEP_FIRST),
    METER_EVENT(8, Table.KEEP_FIRST),
    METER_EVENT_UNLESS_KNOWN("meter_event", """
            INSERT INTO meter_event SELECT * FROM (VALUES (?,?,?,?,?,?,?,?)) AS given
            WHERE NOT EXISTS (
                SELECT 1 FROM meter_event e
                WHERE e.meter_id = given.column1 AND e.occurred_at_ms = given.column2 AND e.reference = given.column4
                    AND e.kind = given.column5 AND COALESCE(e.code, -1) = COALESCE(given.column6, -1))
            ON CONFLICT DO NOTHING"""),
    REPORT_CURSOR(
            4, "(meter_id) DO UPDATE SET entry_id = excluded.entry_id, block = excluded.block, at_ms = excluded.at_ms"),
    GRID_OUTAGE(
            7,
            "(substation, feeder, started_at_ms) DO UPDATE"
                    + " SET verdict = excluded.verdict, closed_at_ms = excluded.closed_at_ms"),
    TRANSFORMER_OUTAGE(
            8,
            "(substation, feeder, transformer, started_at_ms) DO UPDATE"
                    + " SET verdict = excluded.verdict, closed_at_ms = excluded.closed_at_ms"),
    LOG_ENTRY(6, Table.KEEP_FIRST),
    LOAD_PROFILE(
            4,
            "(meter_id, at_ms) DO UPDATE SET energy_wh = excluded.energy_wh, source = excluded.source"
                    + " WHERE load_profile.source <> 'measured'"),
    RETRACTION("load_profile", "DELETE FROM load_profile WHERE meter_id = ? AND at_ms > ?"),
    LOG_CURSOR(
            7,
            "(meter_id) DO UPDATE SET at_ms = excluded.at_ms, entry_id = excluded.entry_id,"
                    + " shift_ms = excluded.shift_ms, gap_from_ms = excluded.gap_from_ms, gap_from_wh"
                    + " = excluded.gap_from_wh, gap_to_ms = excluded.gap_to_ms"),
    REFUSED_ROW(4, Table.KEEP_FIRST),
    COMMAND(
            7,
            "(meter_id, issued_at_ms, serial) DO UPDATE"
                    + " SET outcome = excluded.outcome, ended_at_ms = excluded.ended_at_ms");

    private static final String KEEP_FIRST = "DO NOTHING";

    private final String sqlName;
    private final int columns;
    private final String onConflict;
    private final @Nullable String statement;

    Table(int columns, String onConflict) {
        this.sqlName = name().toLowerCase(Locale.ROOT);
        this.columns = columns;
        this.onConflict = onConflict;
        this.statement = null;
    }

    /** Another way of writing one of the tables, a row at a time. */
    Table(String sqlName, String statement) {
        this.sqlName = sqlName;
        this.columns = 0;
        this.onConflict = "";
        this.statement = statement;
    }

    String sqlName() {
        return sqlName;
    }

    /** Many rows in a statement are faster, but PostgreSQL does not let one statement update a row twice. */
    int rowsPerStatement() {
        return onConflict.equals(KEEP_FIRST) ? 64 : 1;
    }

    String statement(int rows) {
        if (statement != null) {
            return statement;
        }
        String row = "(" + String.join(",", Collections.nCopies(columns, "?")) + ")";
        return "INSERT INTO " + sqlName + " VALUES " + String.join(",", Collections.nCopies(rows, row))
                + " ON CONFLICT " + onConflict;
    }
}
