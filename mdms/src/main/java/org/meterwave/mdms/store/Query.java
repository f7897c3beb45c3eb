package org.meterwave.mdms.store;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Reads a database without changing it, in constant memory. All its queries see the same snapshot. */
public final class Query implements AutoCloseable {
    private static final int FETCH_ROWS = 4096;

    private final Location location;
    private final Connection db;

    private Query(Location location, Connection db) {
        this.location = location;
        this.db = db;
    }

    /** Connects. It refuses a database that a later release has migrated. */
    public static Query open(Location location) {
        Query query = null;
        try {
            query = new Query(location, location.connectToRead());
            Schema.requireNoLaterVersion(query.db, location);
            return query;
        } catch (SQLException | StoreFailure e) {
            if (query != null) {
                query.close();
            }
            throw e instanceof StoreFailure refusal ? refusal : location.failure("read", e);
        }
    }

    /** The same as {@link #run} for anybody's database, with each value as the database spells it. */
    public static void asText(
            Location location, String sql, Consumer<List<String>> header, Consumer<List<@Nullable String>> rows) {
        try (Connection db = location.connectToRead();
                Statement statement = db.createStatement()) {
            statement.setFetchSize(FETCH_ROWS);
            try (ResultSet result = statement.executeQuery(sql)) {
                List<String> names = names(result);
                header.accept(names);
                while (result.next()) {
                    List<@Nullable String> row = new ArrayList<>(names.size());
                    for (int i = 1; i <= names.size(); i++) {
                        row.add(result.getString(i));
                    }
                    rows.accept(row);
                }
            }
        } catch (SQLException e) {
            throw location.failure("read", e);
        }
    }

    /** Runs a single query. */
    public static void run(
            Location location, String sql, Consumer<List<String>> header, Consumer<List<@Nullable Object>> rows) {
        try (Query query = open(location)) {
            query.run(sql, header, rows);
        }
    }

    /** Whether the database has a table. One that an earlier release wrote lacks the later ones. */
    public boolean hasTable(String table) {
        try (ResultSet found = db.getMetaData().getTables(null, null, table, null)) {
            return found.next();
        } catch (SQLException e) {
            throw location.failure("read", e);
        }
    }

    /** Gives the names of the columns, then each row. */
    public void run(String sql, Consumer<List<String>> header, Consumer<List<@Nullable Object>> rows) {
        try (Statement statement = db.createStatement()) {
            statement.setFetchSize(FETCH_ROWS);
            try (ResultSet result = statement.executeQuery(sql)) {
                List<String> names = names(result);
                header.accept(names);
                while (result.next()) {
                    List<@Nullable Object> row = new ArrayList<>(names.size());
                    for (int i = 1; i <= names.size(); i++) {
                        Object value = result.getObject(i);
                        // SQLite picks Integer or Long by the value.
                        row.add(value instanceof Integer small ? Long.valueOf(small.longValue()) : value);
                    }
                    rows.accept(row);
                }
            }
        } catch (SQLException e) {
            throw location.failure("read", e);
        }
    }

    private static List<String> names(ResultSet result) throws SQLException {
        ResultSetMetaData columns = result.getMetaData();
        List<String> names = new ArrayList<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
            names.add(columns.getColumnLabel(i));
        }
        return names;
    }

    @Override
    public void close() {
        try {
            db.close();
        } catch (SQLException e) {
            LoggerFactory.getLogger(Query.class).debug("closing {}: {}", location, Location.describe(e));
        }
    }
}
