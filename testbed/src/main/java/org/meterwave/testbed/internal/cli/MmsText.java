package org.meterwave.testbed.internal.cli;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.iec61850.model.Quality;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.settings.Spelling;

/** Values and types as {@code meterwave mms} prints them. */
final class MmsText {
    private static final int QUALITY_BITS = 13;
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private MmsText() {}

    static String line(Reference leaf, AccessResult result) {
        if (!(result instanceof Data value)) {
            return leaf + " cannot be read: " + Spelling.label((DataAccessError) result);
        }
        String line = leaf + " = " + of(value);
        if (value instanceof Data.BitString bits
                && bits.length() == QUALITY_BITS
                && leaf.toMmsString().endsWith("$q")) {
            Quality quality = Quality.of(bits);
            return line
                    + Stream.<Enum<?>>concat(
                                    Stream.of(quality.validity()),
                                    quality.details().stream().sorted())
                            .map(Spelling::label)
                            .collect(Collectors.joining(", ", " (", ")"));
        }
        return line;
    }

    static String of(Instant time) {
        return TIME.format(time);
    }

    static String of(Data data) {
        if (data instanceof Data.Structure structure) {
            return structure.components().stream().map(MmsText::of).collect(Collectors.joining(", ", "{", "}"));
        } else if (data instanceof Data.Array array) {
            return array.elements().stream().map(MmsText::of).collect(Collectors.joining(", ", "[", "]"));
        } else if (data instanceof Data.Bool bool) {
            return Boolean.toString(bool.value());
        } else if (data instanceof Data.Int || data instanceof Data.Unsigned) {
            return Long.toString(Values.integer(data, 0));
        } else if (data instanceof Data.Float32 number) {
            return Float.toString(number.value());
        } else if (data instanceof Data.Float64 number) {
            return Double.toString(number.value());
        } else if (data instanceof Data.VisibleString text) {
            return '"' + text.value() + '"';
        } else if (data instanceof Data.MmsString text) {
            return '"' + text.value() + '"';
        } else if (data instanceof Data.UtcTime time) {
            return of(time.toInstant());
        } else if (data instanceof Data.BinaryTime time) {
            return of(time.toInstant());
        }
        return data.toString(); // bits as ones and zeros, octets in hexadecimal
    }

    /** The type of a leaf. */
    static String of(TypeSpec type) {
        if (type instanceof TypeSpec.Int number) {
            return "int" + number.bits();
        } else if (type instanceof TypeSpec.Unsigned number) {
            return "uint" + number.bits();
        } else if (type instanceof TypeSpec.BitString bits) {
            return "bits(" + Math.abs(bits.size()) + ")";
        } else if (type instanceof TypeSpec.OctetString octets) {
            return "octets(" + Math.abs(octets.size()) + ")";
        } else if (type instanceof TypeSpec.VisibleString text) {
            return "text(" + Math.abs(text.size()) + ")";
        } else if (type instanceof TypeSpec.MmsString text) {
            return "unicode(" + Math.abs(text.size()) + ")";
        } else if (type instanceof TypeSpec.UtcTime || type instanceof TypeSpec.BinaryTime) {
            return "time";
        }
        return type.getClass().getSimpleName().toLowerCase(Locale.ROOT); // bool, float32, float64
    }
}
