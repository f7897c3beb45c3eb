package org.meterwave.iec61850.scl;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Merging files often leaves a definition in twice. If both say the same, nothing is in doubt. */
final class Repeats {
    /** What defines something by name. An {@code <FCDA>} or a {@code <ClientLN>} may repeat on purpose. */
    private static final Set<String> DEFINITIONS = Set.of(
            "IED",
            "LDevice",
            "LN0",
            "LN",
            "DataSet",
            "ReportControl",
            "LogControl",
            "GSEControl",
            "SampledValueControl",
            "LNodeType",
            "DOType",
            "DAType",
            "EnumType",
            "DO",
            "SDO",
            "DA",
            "BDA");

    private Repeats() {}

    /** Removes, with a warning, each definition below an element that is the same as an earlier sibling. */
    static void drop(Element parent, Consumer<String> warnings) {
        Map<String, Element> seen = new HashMap<>();
        parent.removeIf(child -> {
            drop(child, warnings);
            Element first = DEFINITIONS.contains(child.tag()) ? seen.putIfAbsent(key(child), child) : null;
            boolean repeated = first != null && first.saysTheSameAs(child);
            if (first != null && repeated) {
                warnings.accept(child.describe("it repeats line " + first.line() + ", and is passed over"));
            }
            return repeated;
        });
    }

    private static String key(Element element) {
        return Stream.of("id", "name", "prefix", "lnClass", "inst")
                .map(element::get)
                .collect(Collectors.joining(" ", element.tag(), ""));
    }
}
