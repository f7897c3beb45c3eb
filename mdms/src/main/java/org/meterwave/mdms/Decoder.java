package org.meterwave.mdms;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.meterwave.mdms.store.Row;
import org.meterwave.mms.data.AccessResult;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/** Turns the value of one variable into rows. Meters of one model share their decoders. */
sealed interface Decoder {
    /** Whose value it is, and when it was asked for and received, in milliseconds since 1970. */
    record Stamp(String meter, long dueAt, long receivedAt) {}

    void decode(AccessResult value, Stamp stamp, List<Row> rows);

    /** The decoder for a variable of some type. */
    static Decoder of(String name, TypeSpec type) {
        Attributes attributes = new Attributes(name, Attributes.namesIn(type));
        return name.equals(Measurements.NAME) && attributes.suffixes().equals(BuiltIn.measuredAttributes())
                ? new Measurements()
                : attributes;
    }

    /** The built-in meter's measurements, which make one row. */
    record Measurements() implements Decoder {
        static final String NAME = BuiltIn.DEVICE + "/" + BuiltIn.MEASUREMENTS;

        @Override
        public void decode(AccessResult value, Stamp stamp, List<Row> rows) {
            List<Data> objects = Shapes.parts(value, BuiltIn.MEASURED_OBJECTS.size());
            float[] values = new float[objects.size() + 1];
            int column = 0;
            int badQuality = 0;
            for (int i = 0; i < objects.size(); i++) {
                List<Data> object = Shapes.parts(objects.get(i), 3);
                if (i == BuiltIn.IMPEDANCE) {
                    for (Data part : Shapes.parts(object.get(0), 2)) {
                        values[column++] = analogue(part);
                    }
                } else {
                    values[column++] = analogue(object.get(0));
                }
                badQuality |= Shapes.isGood(object.get(1)) ? 0 : 1 << i;
            }
            Data time = Shapes.parts(objects.get(0), 3).get(2);
            long measuredAt = Shapes.as(Data.UtcTime.class, time).toInstant().toEpochMilli();
            rows.add(new Row.Reading(stamp.dueAt(), stamp.meter(), measuredAt, stamp.receivedAt(), values, badQuality));
        }

        private static float analogue(Data value) {
            return Shapes.real(Shapes.parts(value, 1).get(0));
        }
    }

    /**
     * Any variable, with a row for each attribute of basic type.
     *
     * @param suffixes what each attribute adds to the variable's name
     */
    record Attributes(String name, List<String> suffixes) implements Decoder {
        private static final int MAX_ATTRIBUTES = 100_000;
        private static final DateTimeFormatter WITH_MILLISECONDS =
                new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

        static List<String> namesIn(TypeSpec type) {
            List<String> names = new ArrayList<>();
            collectNames(type, "", names);
            return names;
        }

        private static void collectNames(TypeSpec type, String name, List<String> names) {
            if (type instanceof TypeSpec.Structure structure
                    && !structure.components().isEmpty()) {
                structure.components().forEach(part -> collectNames(part.type(), name + "$" + part.name(), names));
            } else if (type instanceof TypeSpec.Array array && array.length() > 0) {
                for (int i = 0; i < array.length(); i++) {
                    collectNames(array.element(), name + "(" + i + ")", names);
                }
            } else if (names.size() == MAX_ATTRIBUTES) {
                throw Shapes.unexpected("a type of more than " + MAX_ATTRIBUTES + " attributes");
            } else {
                names.add(name);
            }
        }

        @Override
        public void decode(AccessResult value, Stamp stamp, List<Row> rows) {
            List<Data> attributes = new ArrayList<>();
            collectValues(Shapes.as(Data.class, value), attributes);
            if (attributes.size() != suffixes.size()) {
                throw Shapes.unexpected(
                        attributes.size() + " attributes of " + name + " in place of " + suffixes.size());
            }
            for (int i = 0; i < attributes.size(); i++) {
                double number = number(attributes.get(i));
                rows.add(new Row.PointValue(
                        stamp.dueAt(),
                        stamp.meter(),
                        name + suffixes.get(i),
                        stamp.receivedAt(),
                        number,
                        Double.isNaN(number) ? text(attributes.get(i)) : null));
            }
        }

        private static void collectValues(Data value, List<Data> attributes) {
            if (value instanceof Data.Structure structure
                    && !structure.components().isEmpty()) {
                structure.components().forEach(part -> collectValues(part, attributes));
            } else if (value instanceof Data.Array array && !array.elements().isEmpty()) {
                array.elements().forEach(element -> collectValues(element, attributes));
            } else {
                attributes.add(value);
            }
        }

        /** NaN unless it is a number or a flag. */
        private static double number(Data value) {
            if (value instanceof Data.Float32 real) {
                return real.value();
            } else if (value instanceof Data.Float64 real) {
                return real.value();
            } else if (value instanceof Data.Int || value instanceof Data.Unsigned) {
                return (double) Shapes.integer(value);
            }
            return value instanceof Data.Bool flag ? (flag.value() ? 1 : 0) : Double.NaN;
        }

        private static String text(Data value) {
            if (value instanceof Data.VisibleString text) {
                return text.value();
            } else if (value instanceof Data.MmsString text) {
                return text.value();
            } else if (value instanceof Data.UtcTime time) {
                return WITH_MILLISECONDS.format(time.toInstant());
            } else if (value instanceof Data.BinaryTime time) {
                return WITH_MILLISECONDS.format(time.toInstant());
            }
            return value instanceof Data.BitString || value instanceof Data.OctetString ? value.toString() : "";
        }
    }
}
