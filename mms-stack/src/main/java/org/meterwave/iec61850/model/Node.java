package org.meterwave.iec61850.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/**
 * One MMS variable of a model, or one part of an array. The tree runs from a logical node through its functional
 * constraints and data objects down to the leaves, which are the attributes of basic type. Nodes are equal only to
 * themselves.
 */
public final class Node {
    private final LogicalDevice device;
    private final @Nullable Node parent;
    private final String name;
    private final @Nullable Fc fc;
    private final Reference reference;
    private final Definition.@Nullable Basic basic;
    private final List<Node> children;
    private final TypeSpec type;
    private final int index;
    private final int leafCount;

    /** Builds the subtree; {@code element} is the node's place in its array, or -1. */
    Node(ModelBuilder builder, LogicalDevice device, @Nullable Node parent, Definition definition, int element) {
        this.device = device;
        this.parent = parent;
        name = element < 0 ? definition.name() : Integer.toString(element);
        if (parent == null) {
            fc = null;
            reference = Reference.of(device.inst(), name);
        } else {
            fc = parent.parent == null ? Fc.find(name) : parent.fc;
            reference = element < 0 ? parent.reference.child(name) : parent.reference.element(element);
        }
        index = builder.leafCount();
        List<Node> parts = new ArrayList<>();
        if (definition instanceof Definition.Structure structure) {
            List<TypeSpec.Component> components = new ArrayList<>();
            for (Definition component : structure.components()) {
                Node part = new Node(builder, device, this, component, -1);
                parts.add(part);
                components.add(new TypeSpec.Component(part.name, part.type));
            }
            type = new TypeSpec.Structure(components);
        } else if (definition instanceof Definition.Array array) {
            for (Definition each : array.elements()) {
                parts.add(new Node(builder, device, this, each, parts.size()));
            }
            type = new TypeSpec.Array(parts.size(), parts.get(0).type);
        } else {
            type = ((Definition.Basic) definition).type();
        }
        basic = definition instanceof Definition.Basic leaf ? leaf : null;
        children = List.copyOf(parts);
        builder.add(this);
        leafCount = builder.leafCount() - index;
    }

    /** The logical device in whose tree it stands. */
    public LogicalDevice device() {
        return device;
    }

    /** Null for a logical node. */
    public @Nullable Node parent() {
        return parent;
    }

    /** The last step of the reference; for an array element, its index. */
    public String name() {
        return name;
    }

    /** Null for a logical node. */
    public @Nullable Fc fc() {
        return fc;
    }

    /** The MMS type, as GetVariableAccessAttributes gives it. */
    public TypeSpec type() {
        return type;
    }

    /** The reference within the model, where the logical device goes by its instance name. */
    public Reference reference() {
        return reference;
    }

    /** The reference in a device of the given name. */
    public Reference reference(String iedName) {
        return reference.in(device.name(iedName));
    }

    /** The components of a structure or the elements of an array. */
    public List<Node> children() {
        return children;
    }

    /** The component of that name, or null. */
    public @Nullable Node child(String childName) {
        for (Node child : children) {
            if (child.name.equals(childName)) {
                return child;
            }
        }
        return null;
    }

    /** The same object under another functional constraint, or null if it has nothing there. */
    public @Nullable Node under(Fc other) {
        if (parent == null) {
            return child(other.name());
        }
        Node twin = parent.under(other);
        return twin == null || parent.parent == null ? twin : twin.child(name);
    }

    /** Whether it has a basic type, and so holds one value. */
    public boolean isLeaf() {
        return basic != null;
    }

    /** The leaves at or below this node, in the order in which their values travel. */
    public List<Node> leaves() {
        return device.modelLeaves().subList(index, index + leafCount);
    }

    /** A leaf's place in {@link IedModel#leaves()}, for tables that devices share. Otherwise that of the first leaf. */
    public int index() {
        return index;
    }

    /** Whether a leaf of the same model lies at or below this node. */
    public boolean contains(Node leaf) {
        return leaf.index >= index && leaf.index < index + leafCount;
    }

    /** What the model says of this leaf. Internal. */
    public Definition.Basic definition() {
        if (basic == null) {
            throw new IllegalStateException(this + " is not an attribute of basic type");
        }
        return basic;
    }

    /** The value that a new device has; for a setting in groups, that of group 1. */
    public Data initialValue() {
        return basic != null ? basic.values().get(0) : assemble(Node::initialValue);
    }

    /** Puts this node's value together from the values of its leaves. */
    public Data assemble(Function<Node, Data> leafValue) {
        if (basic != null) {
            return leafValue.apply(this);
        }
        List<Data> parts = switch (children.size()) { // The commonest sizes need no copying.
            case 1 -> List.of(part(0, leafValue));
            case 3 -> List.of(part(0, leafValue), part(1, leafValue), part(2, leafValue));
            default -> {
                Data[] all = new Data[children.size()];
                Arrays.setAll(all, i -> part(i, leafValue));
                yield List.of(all);
            }
        };
        return type instanceof TypeSpec.Array ? new Data.Array(parts) : new Data.Structure(parts);
    }

    private Data part(int place, Function<Node, Data> leafValue) {
        return children.get(place).assemble(leafValue);
    }

    /** Takes a value of this node's type apart into the values of its leaves. */
    public void split(Data value, BiConsumer<Node, Data> leafValue) {
        if (basic != null) {
            leafValue.accept(this, value);
            return;
        }
        List<Data> parts = value instanceof Data.Array array ? array.elements() : ((Data.Structure) value).components();
        for (int i = 0; i < children.size(); i++) {
            children.get(i).split(parts.get(i), leafValue);
        }
    }

    @Override
    public String toString() {
        return reference.toString();
    }
}
