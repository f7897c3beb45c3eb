package org.meterwave.mdms.store;

import java.util.Collections;

/** How each table is written. Writing the same rows again changes nothing, so a commit in doubt can be repeated. */
public enum Table {
    METER(3, "(meter_id) DO UPDATE SET substation = excluded.substation, feeder = excluded.feeder"),
    READING(14, Table.KEEP_FIRST),
    POINT_VALUE(6, Table.KEEP_FIRST),
    METER_EVENT(8, Table.KEEP_FIRST),
    REPORT_CURSOR(2, "(meter_id) DO UPDATE SET entry_id = excluded.entry_id"),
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
    LOG_CURSOR(3, "(meter_id) DO UPDATE SET at_ms = excluded.at_ms, entry_id = excluded.entry_id"),
    COMMAND(
            7,
            "(meter_id, issued_at_ms, serial) DO UPDATE"
                    + " SET outcome = excluded.outcome, ended_at_ms = excluded.ended_at_ms");

    private static final String KEEP_FIRST = "DO NOTHING";

    private final int columns;
    private final String onConflict;

    Table(int columns, String onConflict) {
        this.columns = columns;
        this.onConflict = onConflict;
    }

    /** Many rows in a statement are faster, but PostgreSQL does not let one statement update a row twice. */
    int rowsPerStatement() {
        return onConflict.equals(KEEP_FIRST) ? 64 : 1;
    }

    String insert(int rows) {
        String row = "(" + String.join(",", Collections.nCopies(columns, "?")) + ")";
        return "INSERT INTO " + name() + " VALUES " + String.join(",", Collections.nCopies(rows, row)) + " ON CONFLICT "
                + onConflict;
    }
}
