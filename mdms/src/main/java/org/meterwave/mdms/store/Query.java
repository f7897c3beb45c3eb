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

/** Reads a database without changing it, in constant memory. */
public final class Query {
    private static final int FETCH_ROWS = 4096;

    private Query() {}

    /** Whether a database has a table. One that an earlier release wrote lacks the later ones. */
    public static boolean hasTable(Location location, String table) {
        try (Connection db = location.connectToRead();
                ResultSet found = db.getMetaData().getTables(null, null, table, null)) {
            return found.next();
        } catch (SQLException e) {
            throw location.failure("read", e);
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

    /** Gives the names of the columns, then each row. It refuses a database that a later release has migrated. */
    public static void run(
            Location location, String sql, Consumer<List<String>> header, Consumer<List<@Nullable Object>> rows) {
        try (Connection db = location.connectToRead();
                Statement statement = db.createStatement()) {
            Schema.requireNoLaterVersion(db, location);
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
}
