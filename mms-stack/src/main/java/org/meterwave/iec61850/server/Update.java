package org.meterwave.iec61850.server;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.WriteResult;

/** Changes to a device's values that happen together, and so make one report and one log entry. */
public final class Update {
    private final IedModel model;

    /** By leaf; null stands for a value that the application computes. */
    final Map<Node, @Nullable Data> values = new LinkedHashMap<>();

    final Map<Node, Runnable> traces = new HashMap<>();

    boolean unreported;

    Update(IedModel model) {
        this.model = model;
    }

    /**
     * Stores the value of an attribute or a structure. Under {@link Fc#SG}, it goes into the active group.
     *
     * @throws IllegalArgumentException if the value does not fit the node's type
     */
    public Update set(Node node, Data value) {
        check(node);
        if (Values.check(node.type(), value) != WriteResult.SUCCESS) {
            throw new IllegalArgumentException(node + " is of type " + node.type() + ", and cannot be " + value);
        }
        node.split(value, values::put);
        return this;
    }

    /** Says that what {@link IedApplication#read} gives has changed. Every trigger at or below the node fires. */
    public Update changed(Node node) {
        check(node);
        node.leaves().forEach(leaf -> values.putIfAbsent(leaf, null));
        return this;
    }

    /**
     * Runs {@code trace} each time that a report or a GOOSE datagram with this attribute's change has just been
     * written, however long the report waited in a buffer. Internal: not part of the library's API.
     */
    public Update traced(Node attribute, Runnable trace) {
        traces.put(attribute, trace);
        return this;
    }

    /**
     * Makes no report and no log entry of this update, which only GOOSE then carries. {@link #changed} can make up for
     * that later. Internal: not part of the library's API.
     */
    public Update unreported() {
        unreported = true;
        return this;
    }

    @SuppressWarnings("ReferenceEquality") // Nodes have identity.
    private void check(Node node) {
        for (Node leaf : node.leaves()) {
            if (leaf.index() >= model.leafCount() || model.leaves().get(leaf.index()) != leaf) {
                throw new IllegalArgumentException(node + " belongs to another model");
            }
            if (Blocks.blockOf(leaf) != null || (leaf.fc() == Fc.SE && SettingGroups.holds(leaf))) {
                throw new IllegalArgumentException(leaf + " is kept by a control block, and cannot be set");
            }
        }
    }
}
