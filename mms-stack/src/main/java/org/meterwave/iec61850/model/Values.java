package org.meterwave.iec61850.model;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.data.WriteResult;

/**
 * Values by their types: the default, whether one fits, and how one is written as text.
 *
 * <p>Internal: not part of the library's API.
 */
public final class Values {
    private Values() {}

    /** The number in a signed or unsigned integer, or {@code otherwise} for any other value. */
    public static long integer(Data data, long otherwise) {
        if (data instanceof Data.Int signed) {
            return signed.value();
        }
        return data instanceof Data.Unsigned unsigned ? unsigned.value() : otherwise;
    }

    /** Zero, false or empty. */
    public static Data zero(TypeSpec type) {
        if (type instanceof TypeSpec.Structure structure) {
            return new Data.Structure(
                    structure.components().stream().map(c -> zero(c.type())).toList());
        } else if (type instanceof TypeSpec.Array array) {
            return new Data.Array(Collections.nCopies(array.length(), zero(array.element())));
        } else if (type instanceof TypeSpec.BitString bits) {
            return Data.BitString.of(Math.abs(bits.size()));
        } else if (type instanceof TypeSpec.OctetString octets) {
            return new Data.OctetString(new byte[Math.max(octets.size(), 0)]);
        } else if (type instanceof TypeSpec.UtcTime) {
            return Data.UtcTime.ZERO;
        } else if (type instanceof TypeSpec.BinaryTime time) {
            return time.withDate() ? Data.BinaryTime.ZERO : new Data.BinaryTime(0, Data.BinaryTime.NO_DATE);
        }
        return convert(type, type instanceof TypeSpec.VisibleString || type instanceof TypeSpec.MmsString ? "" : "0");
    }

    /** Whether a value has a type: success, an inconsistent type, or an invalid value if it is out of range. */
    public static WriteResult check(TypeSpec type, Data value) {
        if (type instanceof TypeSpec.Structure structure && value instanceof Data.Structure given) {
            List<TypeSpec.Component> components = structure.components();
            return checkEach(components.size(), i -> components.get(i).type(), given.components());
        } else if (type instanceof TypeSpec.Array array && value instanceof Data.Array given) {
            return checkEach(array.length(), i -> array.element(), given.elements());
        } else if (!sameKind(type, value)) {
            return DataAccessError.TYPE_INCONSISTENT;
        }
        return inRange(type, value) ? WriteResult.SUCCESS : DataAccessError.OBJECT_VALUE_INVALID;
    }

    private static WriteResult checkEach(int count, IntFunction<TypeSpec> types, List<Data> values) {
        WriteResult result = count == values.size() ? WriteResult.SUCCESS : DataAccessError.TYPE_INCONSISTENT;
        for (int i = 0; i < count && result == WriteResult.SUCCESS; i++) {
            result = check(types.apply(i), values.get(i));
        }
        return result;
    }

    /** Each kind of value bears the name of its type. */
    private static boolean sameKind(TypeSpec type, Data value) {
        return type.getClass().getSimpleName().equals(value.getClass().getSimpleName());
    }

    private static boolean inRange(TypeSpec type, Data value) {
        if (type instanceof TypeSpec.Int signed) {
            long high = integer(value, 0) >> (Math.min(signed.bits(), Long.SIZE) - 1);
            return high == 0 || high == -1;
        } else if (type instanceof TypeSpec.Unsigned unsigned) {
            return unsigned.bits() >= Long.SIZE || integer(value, 0) >> unsigned.bits() == 0;
        } else if (type instanceof TypeSpec.BitString bits) {
            // Some peers pad a bit string to whole bytes.
            return ((Data.BitString) value).length() <= (Math.abs(bits.size()) + 7) / 8 * 8;
        } else if (type instanceof TypeSpec.OctetString octets) {
            return hasSize(((Data.OctetString) value).length(), octets.size());
        } else if (type instanceof TypeSpec.VisibleString text) {
            return hasSize(((Data.VisibleString) value).value().length(), text.size());
        } else if (type instanceof TypeSpec.MmsString text) {
            return hasSize((int) ((Data.MmsString) value).value().codePoints().count(), text.size());
        }
        return true;
    }

    private static boolean hasSize(int length, int size) {
        return size < 0 ? length <= -size : length == size;
    }

    /**
     * Reads a basic value: a number, {@code true} or {@code false}, text, bits as ones and zeros, octets in
     * hexadecimal, or an ISO 8601 time (UTC unless it says otherwise).
     *
     * @throws IllegalArgumentException if the text is no value of that type
     */
    public static Data parse(TypeSpec type, String text) {
        Data value;
        try {
            value = convert(type, text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new IllegalArgumentException("'" + text + "' is not " + describe(type), e);
        }
        if (check(type, value) != WriteResult.SUCCESS) {
            throw new IllegalArgumentException("'" + text + "' does not fit " + describe(type));
        }
        return value;
    }

    private static Data convert(TypeSpec type, String text) {
        String word = text.strip();
        if (type instanceof TypeSpec.Bool) {
            return switch (word.toLowerCase(Locale.ROOT)) {
                case "true", "1" -> Data.Bool.TRUE;
                case "false", "0" -> Data.Bool.FALSE;
                default -> throw new IllegalArgumentException();
            };
        } else if (type instanceof TypeSpec.Int) {
            return new Data.Int(Long.parseLong(word));
        } else if (type instanceof TypeSpec.Unsigned) {
            return new Data.Unsigned(Long.parseLong(word));
        } else if (type instanceof TypeSpec.Float32) {
            return new Data.Float32((float) finite(Float.parseFloat(word), word));
        } else if (type instanceof TypeSpec.Float64) {
            return new Data.Float64(finite(Double.parseDouble(word), word));
        } else if (type instanceof TypeSpec.VisibleString) {
            return new Data.VisibleString(text);
        } else if (type instanceof TypeSpec.MmsString) {
            return new Data.MmsString(text);
        } else if (type instanceof TypeSpec.OctetString) {
            return new Data.OctetString(HexFormat.of().parseHex(word));
        } else if (type instanceof TypeSpec.BitString bits && word.matches("[01]+")) {
            int[] ones = IntStream.range(0, word.length())
                    .filter(i -> word.charAt(i) == '1')
                    .toArray();
            return Data.BitString.of(Math.abs(bits.size()), ones);
        } else if (type instanceof TypeSpec.UtcTime) {
            return Data.UtcTime.of(time(word));
        } else if (type instanceof TypeSpec.BinaryTime) {
            return Data.BinaryTime.of(time(word));
        }
        throw new IllegalArgumentException();
    }

    /** A number too large for its type must not pass for infinity. */
    private static double finite(double value, String word) {
        if (Double.isInfinite(value) && !word.endsWith("Infinity")) {
            throw new IllegalArgumentException();
        }
        return value;
    }

    private static Instant time(String word) {
        boolean zoned = word.matches(".*T.*[Z+-].*");
        return OffsetDateTime.parse(zoned ? word : word + 'Z').toInstant();
    }

    private static String describe(TypeSpec type) {
        if (type instanceof TypeSpec.Bool) {
            return "true or false";
        } else if (type instanceof TypeSpec.Int signed) {
            return "a whole number of " + signed.bits() + " bits";
        } else if (type instanceof TypeSpec.Unsigned unsigned) {
            return "an unsigned number of " + unsigned.bits() + " bits";
        } else if (type instanceof TypeSpec.Float32 || type instanceof TypeSpec.Float64) {
            return "a number such as 1.5";
        } else if (type instanceof TypeSpec.VisibleString text) {
            return Math.abs(text.size()) + " characters";
        } else if (type instanceof TypeSpec.MmsString text) {
            return Math.abs(text.size()) + " characters";
        } else if (type instanceof TypeSpec.OctetString octets) {
            return Math.abs(octets.size()) + " bytes in hexadecimal";
        } else if (type instanceof TypeSpec.BitString bits) {
            return Math.abs(bits.size()) + " ones and zeros";
        } else if (type instanceof TypeSpec.UtcTime || type instanceof TypeSpec.BinaryTime) {
            return "a time such as 2026-01-31T12:00:00Z";
        }
        return "a basic value: name one attribute of the structure or array";
    }
}
