package org.meterwave.mdms.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Writes batches of rows, each as one transaction. After a failure it starts over with a new connection. Each
 * connection to PostgreSQL holds the {@link AdvisoryLock}, so nothing is written there without it.
 */
final class BatchWriter implements AutoCloseable {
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

    void write(List<Row> batch) throws SQLException {
        Map<Table, List<Row>> tables = new EnumMap<>(Table.class);
        for (Row row : batch) {
            tables.computeIfAbsent(row.table(), table -> new ArrayList<>()).add(row);
        }
        try {
            for (Map.Entry<Table, List<Row>> entry : tables.entrySet()) {
                Table table = entry.getKey();
                List<Row> rows = entry.getValue();
                int whole = rows.size() - rows.size() % table.rowsPerStatement();
                insert(table, rows.subList(0, whole), table.rowsPerStatement());
                insert(table, rows.subList(whole, rows.size()), 1);
            }
            connection().commit();
        } catch (SQLException e) {
            close();
            throw e;
        }
    }

    private void insert(Table table, List<Row> rows, int perStatement) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        try (PreparedStatement statement = connection().prepareStatement(table.insert(perStatement))) {
            for (int first = 0; first < rows.size(); first += perStatement) {
                Columns columns = new Columns(statement);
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
