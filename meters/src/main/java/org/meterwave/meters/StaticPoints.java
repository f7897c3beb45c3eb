package org.meterwave.meters;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;

/** Finds the measurements and statuses of a model that nothing in a meter ever changes. */
final class StaticPoints {
    private StaticPoints() {}

    /** The data objects, as {@code LD/MMXU1.Z}, with those that measure or count first. */
    static List<String> of(IedModel model, Parts parts, Sources sources) {
        List<Node> announced = Stream.concat(
                        parts.power.all(), Stream.of(parts.event, parts.switchMoves, parts.firmwareState))
                .flatMap(status -> Stream.ofNullable(status.value()))
                .toList();
        return model.devices().stream()
                .flatMap(device -> device.logicalNodes().stream())
                .flatMap(node -> Stream.of(Fc.MX, Fc.ST).flatMap(fc -> Stream.ofNullable(node.under(fc))))
                .flatMap(constraint -> constraint.children().stream())
                // A status follows its control.
                .filter(object -> object.under(Fc.CO) == null)
                .filter(object -> announced.stream().noneMatch(object::contains))
                .flatMap(object -> staticParts(object, sources))
                .sorted(Comparator.comparing(object -> object.fc() == Fc.ST && object.child("actVal") == null))
                .map(object -> object.reference()
                        .toMmsString()
                        .replaceFirst("\\$(MX|ST)\\$", ".")
                        .replace('$', '.'))
                .distinct()
                .toList();
    }

    /** All of an object, or those of its phases that stand still. */
    private static Stream<Node> staticParts(Node object, Sources sources) {
        if (object.leaves().stream().noneMatch(sources::computes)) {
            return Stream.of(object);
        }
        return object.children().stream()
                .filter(part -> part.child("q") != null)
                .flatMap(part -> staticParts(part, sources));
    }
}
