package org.meterwave.mms.pdu;

import static org.meterwave.mms.pdu.DataCodec.ARRAY;
import static org.meterwave.mms.pdu.DataCodec.BINARY_TIME;
import static org.meterwave.mms.pdu.DataCodec.BIT_STRING;
import static org.meterwave.mms.pdu.DataCodec.BOOLEAN;
import static org.meterwave.mms.pdu.DataCodec.INTEGER;
import static org.meterwave.mms.pdu.DataCodec.MMS_STRING;
import static org.meterwave.mms.pdu.DataCodec.OCTET_STRING;
import static org.meterwave.mms.pdu.DataCodec.STRUCTURE;
import static org.meterwave.mms.pdu.DataCodec.UNSIGNED;
import static org.meterwave.mms.pdu.DataCodec.UTC_TIME;
import static org.meterwave.mms.pdu.DataCodec.VISIBLE_STRING;

import org.meterwave.mms.ber.BerException;
import org.meterwave.mms.ber.BerReader;
import org.meterwave.mms.ber.BerWriter;
import org.meterwave.mms.data.TypeSpec;

/** Encodes types. {@code nesting} is how many more levels of arrays and structures may open. */
final class TypeCodec {
    /** A type has the tag of its values, but this one is constructed. */
    private static final int FLOAT = 0xA7;

    private static final int PACKED = 0x80;

    private TypeCodec() {}

    static void write(BerWriter out, TypeSpec type) {
        if (type instanceof TypeSpec.Structure structure) {
            int mark = out.begin(STRUCTURE);
            out.list(0xA1, structure.components(), TypeCodec::writeComponent);
            out.end(mark);
        } else if (type instanceof TypeSpec.Array array) {
            int mark = out.begin(ARRAY);
            out.integer(0x81, array.length());
            out.wrap(0xA2, array.element(), TypeCodec::write);
            out.end(mark);
        } else if (type instanceof TypeSpec.Bool) {
            out.empty(BOOLEAN);
        } else if (type instanceof TypeSpec.BitString bits) {
            out.integer(BIT_STRING, bits.size());
        } else if (type instanceof TypeSpec.Int number) {
            out.integer(INTEGER, number.bits());
        } else if (type instanceof TypeSpec.Unsigned number) {
            out.integer(UNSIGNED, number.bits());
        } else if (type instanceof TypeSpec.Float32) {
            writeFloat(out, Float.SIZE, DataCodec.FLOAT32_EXPONENT_BITS);
        } else if (type instanceof TypeSpec.Float64) {
            writeFloat(out, Double.SIZE, DataCodec.FLOAT64_EXPONENT_BITS);
        } else if (type instanceof TypeSpec.OctetString octets) {
            out.integer(OCTET_STRING, octets.size());
        } else if (type instanceof TypeSpec.VisibleString text) {
            out.integer(VISIBLE_STRING, text.size());
        } else if (type instanceof TypeSpec.MmsString text) {
            out.integer(MMS_STRING, text.size());
        } else if (type instanceof TypeSpec.BinaryTime time) {
            out.bool(BINARY_TIME, time.withDate());
        } else {
            out.empty(UTC_TIME);
        }
    }

    static TypeSpec read(BerReader in, int nesting) {
        int tag = in.peek();
        return switch (tag) {
            case ARRAY -> readArray(in.enter(tag), DataCodec.deeper(nesting));
            case STRUCTURE -> readStructure(in.enter(tag), DataCodec.deeper(nesting));
            case BOOLEAN, UTC_TIME -> {
                in.empty(tag);
                yield tag == BOOLEAN ? new TypeSpec.Bool() : new TypeSpec.UtcTime();
            }
            case BIT_STRING -> new TypeSpec.BitString(in.int32(tag));
            case INTEGER -> new TypeSpec.Int(NameCodec.readCount(in, tag));
            case UNSIGNED -> new TypeSpec.Unsigned(NameCodec.readCount(in, tag));
            case FLOAT -> readFloat(in.enter(tag));
            case OCTET_STRING -> new TypeSpec.OctetString(in.int32(tag));
            case VISIBLE_STRING -> new TypeSpec.VisibleString(in.int32(tag));
            case BINARY_TIME -> new TypeSpec.BinaryTime(in.bool(tag));
            case MMS_STRING -> new TypeSpec.MmsString(in.int32(tag));

            default -> throw in.unexpected("a type that IEC 61850 uses");
        };
    }

    private static TypeSpec readArray(BerReader in, int nesting) {
        in.skipIf(PACKED);
        return new TypeSpec.Array(NameCodec.readCount(in, 0x81), read(in.enter(0xA2), nesting));
    }

    private static TypeSpec readStructure(BerReader in, int nesting) {
        in.skipIf(PACKED);
        return new TypeSpec.Structure(in.enter(0xA1).list(each -> {
            BerReader component = each.enter(NameCodec.SEQUENCE);
            String name = component.at(0x80) ? component.string(0x80) : "";
            return new TypeSpec.Component(name, read(component.enter(0xA1), nesting));
        }));
    }

    private static void writeComponent(BerWriter out, TypeSpec.Component component) {
        int mark = out.begin(NameCodec.SEQUENCE);
        if (!component.name().isEmpty()) {
            out.string(0x80, component.name());
        }
        out.wrap(0xA1, component.type(), TypeCodec::write);
        out.end(mark);
    }

    private static void writeFloat(BerWriter out, int bits, int exponentBits) {
        int mark = out.begin(FLOAT);
        out.integer(0x02, bits);
        out.integer(0x02, exponentBits);
        out.end(mark);
    }

    private static TypeSpec readFloat(BerReader in) {
        int bits = in.int32(0x02);
        in.skip(0x02); // The exponent's width follows from the whole.

        return switch (bits) {
            case Float.SIZE -> new TypeSpec.Float32();
            case Double.SIZE -> new TypeSpec.Float64();
            default -> throw new BerException("a floating-point type of " + bits + " bits");
        };
    }
}
