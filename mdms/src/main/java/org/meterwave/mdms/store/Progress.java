package org.meterwave.mdms.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where an earlier process left off.
 *
 * @param reports each meter's last stored report
 * @param logs each meter's last stored log entry
 * @param registers each meter's last measured value of the load profile
 * @param outages the outages that were still open
 * @param polls the last poll of each meter, as far as the newest rows tell
 */
public record Progress(
        List<Row.ReportCursor> reports,
        List<Row.LogCursor> logs,
        List<Row.ProfileValue> registers,
        List<Row.GridOutage> outages,
        List<LastPoll> polls) {

    /** How many of the newest rows of polls are looked at. */
    private static final int NEWEST = 20_000;

    /**
     * When a meter was last polled.
     *
     * @param dueAt by the MDMS's clock
     * @param measuredAt the latest time stamp in its answer
     */
    public record LastPoll(String meter, long dueAt, long measuredAt) {}

    private interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Reads the progress, and marks the commands that the earlier process never saw the end of. */
    static Progress recover(Connection db) throws SQLException {
        try (Statement sql = db.createStatement()) {
            sql.executeUpdate("UPDATE command SET outcome = 'outcome-unknown' WHERE outcome = 'pending'");
        }
        return read(db);
    }

    /** Reads the progress, and ends the transaction. */
    static Progress read(Connection db) throws SQLException {
        try (Statement sql = db.createStatement()) {
            Progress progress = new Progress(
                    all(
                            sql,
                            "SELECT meter_id, entry_id, block, at_ms FROM report_cursor",
                            row -> new Row.ReportCursor(
                                    row.getString(1), row.getString(2), row.getString(3), row.getLong(4))),
                    all(
                            sql,
                            "SELECT meter_id, at_ms, entry_id, shift_ms, gap_from_ms,"
                                    + " gap_from_wh, gap_to_ms FROM log_cursor",
                            row -> new Row.LogCursor(
                                    row.getString(1),
                                    row.getLong(2),
                                    row.getString(3),
                                    row.getLong(4),
                                    row.getLong(5),
                                    row.getLong(6),
                                    row.getLong(7))),
                    all(
                            sql,
                            """
                            SELECT p.meter_id, p.at_ms, p.energy_wh, p.source
                            FROM log_cursor c CROSS JOIN load_profile p
                            WHERE p.meter_id = c.meter_id AND p.at_ms = (
                                SELECT at_ms FROM load_profile WHERE meter_id = c.meter_id
                                    AND source IN ('measured', 'redated')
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
                                    null)),
                    lastPolls(sql));
            db.commit();
            return progress;
        }
    }

    private static List<LastPoll> lastPolls(Statement sql) throws SQLException {
        String newest = " ORDER BY due_at_ms DESC LIMIT " + NEWEST;
        List<LastPoll> polls = all(
                sql,
                "SELECT meter_id, due_at_ms, measured_at_ms FROM reading" + newest,
                row -> new LastPoll(row.getString(1), row.getLong(2), row.getLong(3)));
        polls.addAll(all(
                sql,
                "SELECT meter_id, due_at_ms, text_value FROM (SELECT * FROM point_value" + newest
                        + ") AS p WHERE reference LIKE '%$t'",
                row -> new LastPoll(row.getString(1), row.getLong(2), millis(row.getString(3)))));
        Comparator<LastPoll> later = Comparator.comparingLong(LastPoll::dueAt).thenComparingLong(LastPoll::measuredAt);
        return List.copyOf(polls.stream()
                .collect(Collectors.toMap(
                        LastPoll::meter, Function.identity(), BinaryOperator.maxBy(later), TreeMap::new))
                .values());
    }

    /** Zero unless it is a time. */
    private static long millis(@Nullable String text) {
        try {
            return text == null ? 0 : Instant.parse(text).toEpochMilli();
        } catch (DateTimeParseException | ArithmeticException e) {
            return 0;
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
