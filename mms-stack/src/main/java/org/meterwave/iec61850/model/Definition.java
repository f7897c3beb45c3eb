package org.meterwave.iec61850.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/**
 * Describes a part of a logical node to a {@link ModelBuilder}.
 *
 * <p>Internal: not part of the library's API.
 */
public sealed interface Definition {
    /** One step of a reference, such as {@code mag}. */
    String name();

    /** What an MMS type tells: all values are zero, and nothing triggers. */
    static Definition of(String name, TypeSpec type) {
        ModelBuilder.checkSize(weight(type));
        if (type instanceof TypeSpec.Structure structure) {
            return new Structure(
                    name,
                    structure.components().stream()
                            .map(component -> of(component.name(), component.type()))
                            .toList());
        } else if (type instanceof TypeSpec.Array array) {

            return new Array(name, Collections.nCopies(array.length(), of(name, array.element())));
        }
        return new Basic(name, type, Set.of(), List.of(Values.zero(type)), Map.of(), false);
    }

    /** How many nodes a type makes, counting a long string as many. A few bytes from a server can describe millions. */
    private static double weight(TypeSpec type) {
        if (type instanceof TypeSpec.Structure structure) {
            return 1
                    + structure.components().stream()
                            .mapToDouble(c -> weight(c.type()))
                            .sum();
        } else if (type instanceof TypeSpec.Array array) {
            return 1 + Math.max(array.length(), 1) * weight(array.element());
        } else if (type instanceof TypeSpec.BitString bits) {
            return 1 + Math.abs((double) bits.size()) / 512;
        }
        return type instanceof TypeSpec.OctetString octets ? 1 + Math.max(octets.size(), 0) / 64.0 : 1;
    }

    /**
     * An attribute of a basic type.
     *
     * @param triggers what a change of it sets off
     * @param values its initial value; for a setting in groups, one for each group
     * @param enumeration the names of its values, by number; empty unless it is enumerated
     * @param readOnly whether clients may not write it even though its functional constraint would allow that
     */
    record Basic(
            String name,
            TypeSpec type,
            Set<Trigger> triggers,
            List<Data> values,
            Map<Long, String> enumeration,
            boolean readOnly)
            implements Definition {
        public Basic {
            triggers = Flags.copyOf(triggers);
            values = List.copyOf(values);
            enumeration = Map.copyOf(enumeration);
            if (values.isEmpty()) {
                throw new IllegalArgumentException(name + " needs an initial value");
            }
        }
    }

    /** Named components, in order. */
    record Structure(String name, List<Definition> components) implements Definition {
        public Structure {
            components = List.copyOf(components);
        }
    }

    /** One or more elements of one type, which may differ in their values. */
    record Array(String name, List<Definition> elements) implements Definition {
        public Array {
            elements = List.copyOf(elements);
            if (elements.isEmpty()) {
                throw new IllegalArgumentException("the array " + name + " has no elements");
            }
        }
    }
}
