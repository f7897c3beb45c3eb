package org.meterwave.iec61850.scl;

import java.util.Base64;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/** SCL's basic types as MMS types (IEC 61850-8-1, 8.1), and the way SCL writes their values. */
final class BasicTypes {
    private static final List<String> POSITIONS = List.of("intermediate", "off", "on", "bad");
    private static final List<String> STEPS = List.of("stop", "lower", "higher", "reserved");

    private BasicTypes() {}

    static TypeSpec of(Element attribute, Map<Long, String> enumeration) throws SclException {
        String name = attribute.require("bType");
        return switch (name) {
            case "BOOLEAN" -> new TypeSpec.Bool();
            case "INT8", "INT16", "INT24", "INT32", "INT64", "INT128" -> new TypeSpec.Int(size(name));
            case "INT8U", "INT16U", "INT24U", "INT32U" -> new TypeSpec.Unsigned(size(name));
            case "FLOAT32" -> new TypeSpec.Float32();
            case "FLOAT64" -> new TypeSpec.Float64();
            case "Enum" -> new TypeSpec.Int(enumerationBits(enumeration));
            case "Dbpos", "Tcmd" -> new TypeSpec.BitString(2);
            case "Check" -> new TypeSpec.BitString(-2);
            case "Quality" -> new TypeSpec.BitString(-13);
            case "TrgOps" -> new TypeSpec.BitString(-6);
            case "OptFlds" -> new TypeSpec.BitString(-10);
            case "SvOptFlds" -> new TypeSpec.BitString(-5);
            case "LogOptFlds" -> new TypeSpec.BitString(-1);
            case "Timestamp" -> new TypeSpec.UtcTime();
            case "EntryTime" -> new TypeSpec.BinaryTime(true);
            case "VisString32", "VisString64", "VisString65", "VisString129", "VisString255" ->
                new TypeSpec.VisibleString(-size(name));
            case "ObjRef" -> new TypeSpec.VisibleString(-129);
            case "Currency" -> new TypeSpec.VisibleString(-3);
            case "Unicode255" -> new TypeSpec.MmsString(-255);
            case "Octet6", "Octet16", "Octet64" -> new TypeSpec.OctetString(-size(name));
            case "EntryID" -> new TypeSpec.OctetString(8);
            case "PhyComAddr" ->
                TypeSpec.Structure.of(
                        new TypeSpec.Component("Addr", new TypeSpec.OctetString(6)),
                        new TypeSpec.Component("PRIORITY", new TypeSpec.Unsigned(8)),
                        new TypeSpec.Component("VID", new TypeSpec.Unsigned(16)),
                        new TypeSpec.Component("APPID", new TypeSpec.Unsigned(16)));
            default -> throw attribute.fault("bType=\"" + name + "\" is not a type of IEC 61850-6");
        };
    }

    /** The number in a type's name. */
    private static int size(String name) {
        int size = 0;
        for (int i = 0; i < name.length(); i++) {
            if (Character.isDigit(name.charAt(i))) {
                size = 10 * size + name.charAt(i) - '0';
            }
        }
        return size;
    }

    private static int enumerationBits(Map<Long, String> enumeration) {
        int bits = Byte.SIZE;
        for (long value : enumeration.keySet()) {
            if (value != (byte) value) {
                bits = Math.max(bits, value == (short) value ? Short.SIZE : Integer.SIZE);
            }
        }
        return bits;
    }

    /** The value of an attribute that has no {@code <Val>}: zero, or its lowest name if zero has none. */
    static Data defaultValue(TypeSpec type, Map<Long, String> enumeration) {
        if (enumeration.isEmpty() || enumeration.containsKey(0L)) {
            return Values.zero(type);
        }
        // Negative numbers are private extensions.
        return new Data.Int(enumeration.keySet().stream()
                .filter(value -> value > 0)
                .min(Long::compare)
                .orElse(Collections.max(enumeration.keySet())));
    }

    static Data value(Element val, Element attribute, TypeSpec type, Map<Long, String> enumeration)
            throws SclException {
        String text = val.text();
        if (!enumeration.isEmpty()) {
            return enumerated(val, attribute, enumeration);
        }
        int code = switch (attribute.get("bType")) {
            case "Dbpos" -> POSITIONS.indexOf(plain(text).replace("state", ""));
            case "Tcmd" -> STEPS.indexOf(plain(text));
            default -> -1;
        };
        try {
            if (type.equals(new TypeSpec.BitString(2)) && text.length() == 1) {
                code = Character.digit(text.charAt(0), 4);
            }
            if (code >= 0) {
                return Values.parse(type, "" + (code >> 1) + (code & 1));
            }
            return Values.parse(type, type instanceof TypeSpec.OctetString ? hexadecimal(text) : text);
        } catch (IllegalArgumentException e) {
            throw val.fault(attribute.get("name") + ": " + e.getMessage());
        }
    }

    /** Vendors differ in capitals, hyphens and spaces. */
    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** The standard asks for base 64, but many tools write hexadecimal. Text that could be either is taken for that. */
    private static String hexadecimal(String text) {
        return text.length() % 2 == 0 && text.chars().allMatch(HexFormat::isHexDigit)
                ? text
                : HexFormat.of().formatHex(Base64.getDecoder().decode(text));
    }

    private static Data enumerated(Element val, Element attribute, Map<Long, String> enumeration) throws SclException {
        SortedMap<Long, String> names = new TreeMap<>(enumeration);
        for (Map.Entry<Long, String> name : names.entrySet()) {
            if (name.getValue().equals(val.text())) {
                return new Data.Int(name.getKey());
            }
        }
        for (long number : names.keySet()) {
            if (Long.toString(number).equals(val.text())) {
                return new Data.Int(number);
            }
        }
        throw val.fault(attribute.get("name") + ": '" + val.text() + "' is not one of " + names.values());
    }
}
