package org.meterwave.mdms.store;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/** Fills a statement's parameters from left to right, with values that both databases accept. */
final class Parameters implements Columns {
    private final PreparedStatement statement;
    private int filled;

    Parameters(PreparedStatement statement) {
        this.statement = statement;
    }

    @Override
    public Columns integer(long value) throws SQLException {
        statement.setLong(++filled, value);
        return this;
    }

    @Override
    public Columns integerOrNull(@Nullable Long value) throws SQLException {
        return value == null ? none(Types.BIGINT) : integer(value);
    }

    /** SQLite has no NaN, so it is null on both. */
    @Override
    public Columns real(double value) throws SQLException {
        if (Double.isNaN(value)) {
            return none(Types.DOUBLE);
        }
        statement.setDouble(++filled, value);
        return this;
    }

    /** PostgreSQL refuses NUL. */
    @Override
    public Columns text(@Nullable String value) throws SQLException {
        statement.setString(++filled, value == null ? null : value.replace('\0', '\uFFFD'));
        return this;
    }

    private Columns none(int type) throws SQLException {
        statement.setNull(++filled, type);
        return this;
    }
}
