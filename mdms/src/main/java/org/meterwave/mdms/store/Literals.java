package org.meterwave.mdms.store;

import java.sql.SQLException;
import java.util.HexFormat;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes a row as a JSON array in ASCII. */
final class Literals implements Columns {
    private final StringJoiner values = new StringJoiner(",", "[", "]");

    private Literals() {}

    static String of(Row row) throws SQLException {
        Literals literals = new Literals();
        row.fill(literals);
        return literals.values.toString();
    }

    /** The text, with JSON's escapes for all but printable ASCII. */
    static String ascii(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~') {
                escaped.append('\\').append('u').append(HexFormat.of().toHexDigits(c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    @Override
    public Columns integer(long value) {
        return add(Long.toString(value));
    }

    @Override
    public Columns integerOrNull(@Nullable Long value) {
        return add(String.valueOf(value));
    }

    @Override
    public Columns real(double value) {
        return add(Double.isFinite(value) ? Double.toString(value) : "null");
    }

    @Override
    public Columns text(@Nullable String value) {
        return add(
                value == null ? "null" : '"' + ascii(value.replace("\\", "\\\\").replace("\"", "\\\"")) + '"');
    }

    private Columns add(String literal) {
        values.add(literal);
        return this;
    }
}
