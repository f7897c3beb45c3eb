package org.meterwave.mdms.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an earlier process left off.
 *
 * @param reports each meter's last stored report
 * @param logs each meter's last stored log entry
 * @param registers each meter's last measured value of the load profile
 * @param outages the outages that were still open
 */
public record Progress(
        List<Row.ReportCursor> reports,
        List<Row.LogCursor> logs,
        List<Row.ProfileValue> registers,
        List<Row.GridOutage> outages) {
    private interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Reads the progress, and marks the commands that the earlier process never saw the end of. */
    static Progress recover(Connection db) throws SQLException {
        try (Statement sql = db.createStatement()) {
            sql.executeUpdate("UPDATE command SET outcome = 'outcome-unknown' WHERE outcome = 'pending'");
            Progress progress = new Progress(
                    all(
                            sql,
                            "SELECT meter_id, entry_id FROM report_cursor",
                            row -> new Row.ReportCursor(row.getString(1), row.getString(2))),
                    all(
                            sql,
                            "SELECT meter_id, at_ms, entry_id FROM log_cursor",
                            row -> new Row.LogCursor(row.getString(1), row.getLong(2), row.getString(3))),
                    all(
                            sql,
                            """
                            SELECT p.meter_id, p.at_ms, p.energy_wh, p.source
                            FROM log_cursor c CROSS JOIN load_profile p
                            WHERE p.meter_id = c.meter_id AND p.at_ms = (
                                SELECT at_ms FROM load_profile WHERE meter_id = c.meter_id AND source = 'measured'
                                ORDER BY at_ms DESC LIMIT 1)""",
                            row -> new Row.ProfileValue(
                                    row.getString(1), row.getLong(2), row.getLong(3), row.getString(4))),
                    all(
                            sql,
                            """
                            SELECT substation, feeder, '', started_at_ms, detected_at_ms, last_gasps, verdict
                            FROM grid_outage WHERE closed_at_ms IS NULL UNION ALL
                            SELECT substation, feeder, transformer, started_at_ms, detected_at_ms, last_gasps, verdict
                            FROM transformer_outage WHERE closed_at_ms IS NULL ORDER BY started_at_ms""",
                            row -> new Row.GridOutage(
                                    row.getString(1),
                                    row.getString(2),
                                    row.getString(3),
                                    row.getLong(4),
                                    row.getLong(5),
                                    row.getInt(6),
                                    row.getString(7),
                                    null)));
            db.commit();
            return progress;
        }
    }

    private static <T> List<T> all(Statement sql, String query, Reader<T> reader) throws SQLException {
        List<T> rows = new ArrayList<>();
        try (ResultSet result = sql.executeQuery(query)) {
            while (result.next()) {
                rows.add(reader.read(result));
            }
        }
        return rows;
    }
}
