package org.meterwave.iec61850.server;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;

/**
 * What one report will tell.
 *
 * @param items in the order of the data set
 */
record ReportEntry(Instant time, List<Item> items) {
    /** A member's value as it was when its trigger fired. */
    record Item(
            int member,
            Data value,
            Set<Trigger> reasons,
            @Nullable Runnable trace) {}

    /** The members of a data set that changes concern. */
    static List<Item> triggered(Ied ied, DataSet dataSet, List<Change> changes, Set<Trigger> wanted, Instant now) {
        return capture(ied, dataSet, changes, member -> Change.reasons(changes, member, wanted), now);
    }

    /** All members of a data set. */
    static List<Item> all(Ied ied, DataSet dataSet, Trigger reason, Instant now) {
        Set<Trigger> reasons = Set.of(reason);
        return capture(ied, dataSet, List.of(), member -> reasons, now);
    }

    private static List<Item> capture(
            Ied ied, DataSet dataSet, List<Change> changes, Function<Node, Set<Trigger>> reasonsOf, Instant now) {
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < dataSet.members().size(); i++) {
            Node member = dataSet.members().get(i);
            Set<Trigger> reasons = reasonsOf.apply(member);
            if (!reasons.isEmpty()) {
                items.add(new Item(i, ied.read(member, now), reasons, Change.trace(changes, member)));
            }
        }
        return List.copyOf(items);
    }

    boolean includesAnyOf(List<Item> others) {
        BitSet members = new BitSet();
        items.forEach(item -> members.set(item.member));
        return others.stream().anyMatch(item -> members.get(item.member));
    }

    /** This entry with further members. */
    ReportEntry with(List<Item> others) {
        return new ReportEntry(
                time,
                Stream.concat(items.stream(), others.stream())
                        .sorted(Comparator.comparingInt(Item::member))
                        .toList());
    }
}
