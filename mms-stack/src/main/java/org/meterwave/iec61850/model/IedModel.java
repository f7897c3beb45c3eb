package org.meterwave.iec61850.model;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Data;

/**
 * The description of a type of device. It knows logical devices by their instance names, so that devices of any name
 * can share it. Load one from SCL, or browse one from a server. A browsed model has no initial values, and does not say
 * how its control blocks are configured.
 */
public final class IedModel {
    private final String name;
    private final List<LogicalDevice> devices;
    private final List<Node> leaves;
    private final List<Node> substituted;
    private final Map<String, Node> trackers = new HashMap<>();
    private final Map<Node, ReportControl> reportControls;
    private final Map<Node, LogControl> logControls;

    IedModel(
            String name,
            List<LogicalDevice> devices,
            List<Node> leaves,
            Map<Node, ReportControl> reportControls,
            Map<Node, LogControl> logControls) {
        this.name = name;
        this.devices = List.copyOf(devices);
        this.leaves = leaves;
        this.substituted = leaves.stream()
                .filter(leaf -> leaf.fc() == Fc.SV && leaf.name().equals("subEna"))
                .filter(leaf -> leaf.initialValue().equals(Data.Bool.TRUE))
                .map(leaf -> requireNonNull(leaf.parent()))
                .toList();
        devices.stream()
                .flatMap(device -> device.logicalNodes().stream())
                .map(node -> node.under(Fc.SR))
                .filter(Objects::nonNull)
                .flatMap(objects -> objects.children().stream())
                .forEach(object -> trackers.putIfAbsent(object.name().replaceFirst("\\d+$", ""), object));
        this.reportControls = Collections.unmodifiableMap(reportControls);
        this.logControls = Collections.unmodifiableMap(logControls);
    }

    /** The IED name that the description gave. It is empty in a browsed model, whose instance names are whole. */
    public String name() {
        return name;
    }

    /** The logical devices, each of which is an MMS domain. */
    public List<LogicalDevice> devices() {
        return devices;
    }

    /** The logical device that an IED of the given name calls {@code domain}, or null. */
    public @Nullable LogicalDevice device(String iedName, String domain) {
        for (LogicalDevice device : devices) {
            if (device.isNamed(iedName, domain)) {
                return device;
            }
        }
        return null;
    }

    /** Every attribute of basic type, in the order of {@link Node#index()}. */
    public List<Node> leaves() {
        return leaves;
    }

    /** The data objects, under {@link Fc#SV}, whose {@code subEna} is true in a new device. Internal. */
    public List<Node> substituted() {
        return substituted;
    }

    /** The data objects under {@link Fc#SR}, by their names without an instance number. Internal. */
    public Map<String, Node> trackers() {
        return Collections.unmodifiableMap(trackers);
    }

    /** How many attributes of a basic type there are, in all logical devices. */
    public int leafCount() {
        return leaves.size();
    }

    /**
     * The node of a reference such as {@code MET/MMXN1.Watt[MX]}.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Node node(String reference) {
        Node node = find(reference);
        if (node == null) {
            throw new IllegalArgumentException(
                    "the model has no " + reference + "; its logical devices are " + devices);
        }
        return node;
    }

    /** Like {@link #node}, but null if there is none. */
    public @Nullable Node find(String reference) {
        return find(Reference.parse(reference));
    }

    /** The node of a reference that names its logical device by instance name, or null. */
    public @Nullable Node find(Reference reference) {
        for (LogicalDevice device : devices) {
            if (device.inst().equals(reference.device())) {
                return device.variable(
                        reference.variable().name().item(), reference.variable().path());
            }
        }
        return null;
    }

    /** How each report control block is configured, by its node, in the order of the description. */
    public Map<Node, ReportControl> reportControls() {
        return reportControls;
    }

    /** How each log control block is configured, by its node, in the order of the description. */
    public Map<Node, LogControl> logControls() {
        return logControls;
    }
}
