package org.meterwave.mms.pdu;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;

/** Encodes values. {@code nesting} is how many more levels of arrays and structures may open. */
final class DataCodec {
    private static final int FAILURE = 0x80;
    static final int ARRAY = 0xA1;
    static final int STRUCTURE = 0xA2;
    static final int BOOLEAN = 0x83;
    static final int BIT_STRING = 0x84;
    static final int INTEGER = 0x85;
    static final int UNSIGNED = 0x86;
    private static final int FLOAT = 0x87;
    static final int OCTET_STRING = 0x89;
    static final int VISIBLE_STRING = 0x8A;
    static final int BINARY_TIME = 0x8C;
    static final int MMS_STRING = 0x90;
    static final int UTC_TIME = 0x91;

    static final int FLOAT32_EXPONENT_BITS = 8;
    static final int FLOAT64_EXPONENT_BITS = 11;
    private static final DataAccessError[] ERRORS = DataAccessError.values();

    private DataCodec() {}

    static void writeResult(BerWriter out, AccessResult result) {
        if (result instanceof DataAccessError error) {
            writeError(out, error);
        } else {
            write(out, (Data) result);
        }
    }

    static List<AccessResult> readResults(BerReader in, int nesting) {
        return in.list(each -> each.at(FAILURE) ? readError(each) : read(each, nesting));
    }

    static void writeError(BerWriter out, DataAccessError error) {
        out.integer(FAILURE, error.ordinal());
    }

    static DataAccessError readError(BerReader in) {
        return in.enumerated(FAILURE, ERRORS);
    }

    static void write(BerWriter out, Data data) {
        if (data instanceof Data.Structure structure) {
            writeAll(out, STRUCTURE, structure.components());
        } else if (data instanceof Data.Float32 number) {
            long bits = Integer.toUnsignedLong(Float.floatToRawIntBits(number.value()));
            out.fixed(FLOAT, (long) FLOAT32_EXPONENT_BITS << 32 | bits, 5);
        } else if (data instanceof Data.BitString bits) {
            writeBits(out, BIT_STRING, bits);
        } else if (data instanceof Data.UtcTime time) {
            out.fixed(UTC_TIME, time.seconds() << 32 | (long) time.fraction() << 8 | time.quality(), 8);
        } else if (data instanceof Data.Bool bool) {
            out.bool(BOOLEAN, bool.value());
        } else if (data instanceof Data.Int number) {
            out.integer(INTEGER, number.value());
        } else if (data instanceof Data.Unsigned number) {
            out.integer(UNSIGNED, number.value());
        } else if (data instanceof Data.VisibleString text) {
            out.string(VISIBLE_STRING, text.value());
        } else if (data instanceof Data.MmsString text) {
            out.utf8(MMS_STRING, text.value());
        } else if (data instanceof Data.OctetString octets) {
            out.octets(OCTET_STRING, octets.bytes());
        } else if (data instanceof Data.BinaryTime time) {
            writeTime(out, BINARY_TIME, time);
        } else if (data instanceof Data.Float64 number) {
            byte[] bits =
                    ByteBuffer.allocate(Double.BYTES).putDouble(number.value()).array();
            out.prefixed(FLOAT, FLOAT64_EXPONENT_BITS, bits);
        } else {
            writeAll(out, ARRAY, ((Data.Array) data).elements());
        }
    }

    static void writeAll(BerWriter out, int tag, List<Data> values) {
        int all = out.begin(tag);
        for (int i = 0; i < values.size(); i++) {
            write(out, values.get(i));
        }
        out.end(all);
    }

    static Data read(BerReader in, int nesting) {
        int tag = in.peek();
        return switch (tag) {
            case ARRAY -> new Data.Array(readAll(in.enter(tag), deeper(nesting)));
            case STRUCTURE -> new Data.Structure(readAll(in.enter(tag), deeper(nesting)));
            case BOOLEAN -> Data.Bool.of(in.bool(tag));
            case BIT_STRING -> readBits(in, tag);
            case INTEGER -> new Data.Int(in.integer(tag));
            case UNSIGNED -> new Data.Unsigned(in.unsigned(tag, Long.MAX_VALUE));
            case FLOAT -> readFloat(in);
            case OCTET_STRING -> new Data.OctetString(in.octets(tag));
            case VISIBLE_STRING -> new Data.VisibleString(in.string(tag));
            case BINARY_TIME -> readTime(in, tag);
            case MMS_STRING -> new Data.MmsString(in.utf8(tag));
            case UTC_TIME -> {
                long bits = in.fixed(tag, 8);
                yield new Data.UtcTime(bits >>> 32, (int) bits >>> 8, (int) bits & 0xFF);
            }
            default -> throw in.unexpected("a value of a type that IEC 61850 uses");
        };
    }

    static List<Data> readAll(BerReader in, int nesting) {
        if (!in.hasNext()) {
            return List.of();
        }
        // Most structures are an analogue value alone, or a value with its quality and time. These need no copying.
        Data first = read(in, nesting);
        if (!in.hasNext()) {
            return List.of(first);
        }
        Data second = read(in, nesting);
        if (!in.hasNext()) {
            return List.of(first, second);
        }
        Data third = read(in, nesting);
        if (!in.hasNext()) {
            return List.of(first, second, third);
        }
        List<Data> values = new ArrayList<>();
        Collections.addAll(values, first, second, third);
        while (in.hasNext()) {
            values.add(read(in, nesting));
        }
        return values;
    }

    static int deeper(int nesting) {
        if (nesting <= 0) {
            throw new BerException("arrays and structures nest deeper than the limit");
        }
        return nesting - 1;
    }

    private static Data readFloat(BerReader in) {
        if (in.peekLength() == 1 + Double.BYTES) {
            ByteBuffer bits = ByteBuffer.wrap(in.octets(FLOAT));
            if (bits.get() == FLOAT64_EXPONENT_BITS) {
                return new Data.Float64(bits.getDouble());
            }
        } else {
            long bits = in.fixed(FLOAT, 1 + Float.BYTES);
            if (bits >> 32 == FLOAT32_EXPONENT_BITS) {
                return new Data.Float32(Float.intBitsToFloat((int) bits));
            }
        }
        throw new BerException("a floating-point number that is not IEEE 754 single or double");
    }

    private static void writeBits(BerWriter out, int tag, Data.BitString bits) {
        out.prefixed(tag, -bits.length() & 7, bits.bytes());
    }

    private static Data.BitString readBits(BerReader in, int tag) {
        byte[] content = in.octets(tag);
        if (content.length == 0 || (content[0] & 0xFF) > (content.length == 1 ? 0 : 7)) {
            throw new BerException("a bit string with a wrong count of spare bits");
        }
        byte[] bytes = Arrays.copyOfRange(content, 1, content.length);
        return new Data.BitString(bytes, Byte.SIZE * bytes.length - content[0]);
    }

    static void writeTime(BerWriter out, int tag, Data.BinaryTime time) {
        if (time.days() == Data.BinaryTime.NO_DATE) {
            out.fixed(tag, time.millisOfDay(), 4);
        } else {
            out.fixed(tag, (long) time.millisOfDay() << 16 | time.days(), 6);
        }
    }

    static Data.BinaryTime readTime(BerReader in, int tag) {
        boolean dated = in.peekLength() != 4;
        long bits = in.fixed(tag, dated ? 6 : 4);
        long millis = dated ? bits >> 16 : bits;
        if (millis >> 28 != 0) {
            throw new BerException("a time of day of " + millis + " ms");
        }
        return new Data.BinaryTime((int) millis, dated ? (int) bits & 0xFFFF : Data.BinaryTime.NO_DATE);
    }
}
