package org.meterwave.mdms.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Takes the values of a row from left to right. */
interface Columns {
    Columns integer(long value) throws SQLException;

    Columns integerOrNull(@Nullable Long value) throws SQLException;

    /** NaN is null. */
    Columns real(double value) throws SQLException;

    Columns text(@Nullable String value) throws SQLException;
}
