package org.meterwave.mdms.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/**
 * Writes batches of rows, each as one transaction. After a failure it starts over with a new connection. Each
 * connection to PostgreSQL holds the {@link AdvisoryLock}, so nothing is written there without it.
 */
final class BatchWriter implements AutoCloseable {
    /** The classes of SQLSTATE that blame the row: its data, a constraint, a limit of size, a trigger. */
    private static final Pattern OF_THE_ROW = Pattern.compile("(22|23|54|P0)...");

    private static final Set<Integer> OF_THE_ROW_IN_SQLITE = Set.of(
            SQLiteErrorCode.SQLITE_CONSTRAINT.code,
            SQLiteErrorCode.SQLITE_TOOBIG.code,
            SQLiteErrorCode.SQLITE_MISMATCH.code);
    private static final int PING_SECONDS = 10;

    private final Location location;
    private @Nullable Connection connection;

    BatchWriter(Location location) {
        this.location = location;
    }

    Connection connection() throws SQLException {
        if (connection == null) {
            connection = location.connect();
            if (!location.isSqlite()) {
                AdvisoryLock.take(connection);
            }
        }
        return connection;
    }

    /** Whether the connection that it had is gone, which it finds out by asking the server. */
    boolean hasLostConnection() throws SQLException {
        return connection != null && !connection.isValid(PING_SECONDS);
    }

    /** Commits a batch. Rows that the database will never take go into a table of their own, and are returned. */
    List<Row.Refused> write(List<Row> batch) throws SQLException {
        List<Row.Refused> refused = new ArrayList<>();
        try {
            try {
                send(batch);
            } catch (SQLException e) {
                rethrowUnlessOfTheRow(e);
                connection().rollback();
                sift(batch, refused);
                // A cursor holds nothing that could be lost.
                send(refused.stream()
                        .filter(each -> !(each.row() instanceof Row.Cursor))
                        .toList());
            }
            connection().commit();
            return refused;
        } catch (SQLException e) {
            close();
            throw e;
        }
    }

    /** Finds the rows at fault by halving, and writes the rest. */
    private void sift(List<Row> rows, List<Row.Refused> refused) throws SQLException {
        Savepoint before = connection().setSavepoint();
        try {
            send(rows);
        } catch (SQLException e) {
            rethrowUnlessOfTheRow(e);
            connection().rollback(before);
            if (rows.size() == 1) {
                refused.add(new Row.Refused(rows.get(0), Location.describe(e)));
            } else {
                sift(rows.subList(0, rows.size() / 2), refused);
                sift(rows.subList(rows.size() / 2, rows.size()), refused);
            }
        }
        connection().releaseSavepoint(before);
    }

    private void rethrowUnlessOfTheRow(SQLException e) throws SQLException {
        boolean ofTheRow = location.isSqlite()
                ? OF_THE_ROW_IN_SQLITE.contains(e.getErrorCode())
                : OF_THE_ROW.matcher(String.valueOf(e.getSQLState())).matches();
        if (!ofTheRow || connection == null) {
            throw e;
        }
    }

    /** Table by table, except that no row passes a retraction. */
    private void send(List<? extends Row> rows) throws SQLException {
        Map<Table, List<Row>> tables = new EnumMap<>(Table.class);
        for (Row row : rows) {
            tables.computeIfAbsent(row.table(), table -> new ArrayList<>()).add(row);
            if (row instanceof Row.Retraction) {
                send(tables);
                tables.clear();
            }
        }
        send(tables);
    }

    private void send(Map<Table, List<Row>> tables) throws SQLException {
        for (Map.Entry<Table, List<Row>> entry : tables.entrySet()) {
            Table table = entry.getKey();
            List<Row> rows = entry.getValue();
            int whole = rows.size() - rows.size() % table.rowsPerStatement();
            insert(table, rows.subList(0, whole), table.rowsPerStatement());
            insert(table, rows.subList(whole, rows.size()), 1);
        }
    }

    private void insert(Table table, List<Row> rows, int perStatement) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection().prepareStatement(table.statement(perStatement))) {
            for (int first = 0; first < rows.size(); first += perStatement) {
                Columns columns = new Parameters(statement);
                for (int i = first; i < first + perStatement; i++) {
                    rows.get(i).fill(columns);
                }
                // A batch saves round trips to a server; SQLite has none to save.
                if (location.isSqlite()) {
                    statement.executeUpdate();
                } else {
                    statement.addBatch();
                }
            }
            if (!location.isSqlite()) {
                statement.executeBatch();
            }
        }
    }

    /** Closing rolls back what was not committed. */
    @Override
    public void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            LoggerFactory.getLogger(BatchWriter.class).debug("closing {}: {}", location, Location.describe(e));
        } finally {
            connection = null;
        }
    }
}
