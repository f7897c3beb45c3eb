package org.meterwave.iec61850.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Selector;
import org.meterwave.mms.data.TypeSpec;

/** A group of logical nodes, which MMS knows as a domain. Data sets and logs go by MMS names: {@code LLN0$Events}. */
public final class LogicalDevice {
    private final String inst;
    private final @Nullable String fixedName;
    private final List<Node> modelLeaves;

    // The builder fills these, and nothing changes them afterwards.
    final List<Node> logicalNodes = new ArrayList<>();
    final Map<String, Node> variables = new HashMap<>();
    final SortedMap<String, List<Node>> dataSets = new TreeMap<>();
    final Set<String> logs = new TreeSet<>();
    final Map<Node, StreamControl> streamControls = new LinkedHashMap<>();

    @Nullable
    SettingControl settingControl;

    /** Sorted when a client first browses. Threads may race to do it, since the list is immutable. */
    private @Nullable List<String> variableNames;

    LogicalDevice(String inst, @Nullable String fixedName, List<Node> modelLeaves) {
        this.inst = inst;
        this.fixedName = fixedName;
        this.modelLeaves = modelLeaves;
    }

    /** The instance name, such as {@code MET}. */
    public String inst() {
        return inst;
    }

    /** The domain's name in a device: the IED name and the instance name, unless the model fixes another. */
    public String name(String iedName) {
        return fixedName != null ? fixedName : iedName + inst;
    }

    boolean isNamed(String iedName, String domain) {
        if (fixedName != null) {
            return fixedName.equals(domain);
        }
        return domain.length() == iedName.length() + inst.length()
                && domain.startsWith(iedName)
                && domain.endsWith(inst);
    }

    /** The roots of this device's tree, as a read-only view. */
    public List<Node> logicalNodes() {
        return Collections.unmodifiableList(logicalNodes);
    }

    /** The variable of an MMS name such as {@code MMXN1$MX$Watt}, or null. */
    public @Nullable Node variable(String item) {
        return variables.get(item);
    }

    /** The node that a path of components and indices leads to from a variable, or null. */
    public @Nullable Node variable(String item, List<Selector> path) {
        Node node = variables.get(item);
        for (int i = 0; i < path.size() && node != null; i++) {
            node = select(node, path.get(i));
        }
        return node;
    }

    private static @Nullable Node select(Node from, Selector step) {
        boolean array = from.type() instanceof TypeSpec.Array;
        if (array && step instanceof Selector.Index at) {
            return at.index() >= 0 && at.index() < from.children().size()
                    ? from.children().get(at.index())
                    : null;
        }
        if (array || !(step instanceof Selector.Component component)) {
            return null;
        }
        Node node = from;
        for (String name : component.name().split("\\$", -1)) {
            node = node == null ? null : node.child(name);
        }
        return node;
    }

    /** The MMS names of all variables, sorted. */
    public List<String> variableNames() {
        List<String> names = variableNames;
        if (names == null) {
            names = List.copyOf(new TreeSet<>(variables.keySet()));
            variableNames = names;
        }
        return names;
    }

    /** The members of each configured data set, sorted by name. */
    public Map<String, List<Node>> dataSets() {
        return Collections.unmodifiableMap(dataSets);
    }

    /** The names of the logs, sorted. */
    public Set<String> logs() {
        return Collections.unmodifiableSet(logs);
    }

    /** How each GOOSE and sampled value control block is configured, by its node, in the order of the description. */
    public Map<Node, StreamControl> streamControls() {
        return Collections.unmodifiableMap(streamControls);
    }

    /** Null if the device has no setting groups. */
    public @Nullable SettingControl settingControl() {
        return settingControl;
    }

    List<Node> modelLeaves() {
        return modelLeaves;
    }

    @Override
    public String toString() {
        return inst;
    }
}
