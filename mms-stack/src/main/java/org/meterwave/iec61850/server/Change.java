package org.meterwave.iec61850.server;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Trigger;

/** An event on one attribute, with the triggers that it fires. GOOSE needs none. */
record Change(Node leaf, Set<Trigger> reasons, @Nullable Runnable trace) {
    Change(Node leaf, Set<Trigger> reasons) {
        this(leaf, reasons, null);
    }

    /** What is to hear of reports that carry a member's change, if anything is. */
    static @Nullable Runnable trace(List<Change> changes, Node member) {
        for (Change change : changes) {
            if (change.trace != null && member.contains(change.leaf)) {
                return change.trace;
            }
        }
        return null;
    }

    /** Adds the event, if any, of an attribute that was given a value. */
    static void note(List<Change> changes, Node leaf, boolean differs) {
        note(changes, leaf, differs, null);
    }

    static void note(List<Change> changes, Node leaf, boolean differs, @Nullable Runnable trace) {
        Set<Trigger> triggers = leaf.definition().triggers();
        if (differs) {
            changes.add(new Change(leaf, triggers, trace));
        } else if (triggers.contains(Trigger.DATA_UPDATE)) {
            changes.add(new Change(leaf, Set.of(Trigger.DATA_UPDATE), trace));
        }
    }

    /** Why the changes concern a member of a data set, as far as {@code wanted}; empty if they do not. */
    static Set<Trigger> reasons(List<Change> changes, Node member, Set<Trigger> wanted) {
        Set<Trigger> reasons = EnumSet.noneOf(Trigger.class);
        for (Change change : changes) {
            if (member.contains(change.leaf)) {
                reasons.addAll(change.reasons);
            }
        }
        reasons.retainAll(wanted);
        return reasons;
    }
}
