package org.meterwave.iec61850.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.data.Variable;

/**
 * Makes one {@link IedModel}: first the logical devices and nodes, then the data sets that refer to them. What cannot
 * be part of a model gets an {@link IllegalArgumentException}.
 *
 * <p>Internal: not part of the library's API.
 */
public final class ModelBuilder {
    /** The most nodes that a model may have, array elements included. A large protection relay has some 50,000. */
    public static final int MAX_NODES = 500_000;

    private final String name;
    private final List<LogicalDevice> devices = new ArrayList<>();
    private final List<Node> leaves = new ArrayList<>();
    private final List<Node> leavesView = Collections.unmodifiableList(leaves);
    private final Map<Node, ReportControl> reportControls = new LinkedHashMap<>();
    private final Map<Node, LogControl> logControls = new LinkedHashMap<>();
    private int nodeCount;
    private boolean built;

    /** Starts an empty model, whose logical devices are named after the IED. */
    public ModelBuilder(String iedName) {
        name = iedName;
    }

    /**
     * Adds a logical device.
     *
     * @param fixedName the domain's name whatever the IED is called (SCL's {@code ldName}), or null
     * @param settings null if it has no setting groups
     */
    public LogicalDevice device(String inst, @Nullable String fixedName, @Nullable SettingControl settings) {
        checkOpen();
        LogicalDevice device = new LogicalDevice(inst, fixedName, leavesView);
        if (devices.stream().anyMatch(other -> other.inst().equals(inst) || other.isNamed(name, device.name(name)))) {
            throw new IllegalArgumentException("there are two logical devices named " + device.name(name));
        }
        device.settingControl = settings;
        devices.add(device);
        return device;
    }

    /** Adds a logical node just as a server describes it: a structure of functional constraints. */
    public Node logicalNode(LogicalDevice device, Definition definition) {
        checkOpen();
        Node node = new Node(this, device, null, definition, -1);
        device.logicalNodes.add(node);
        return node;
    }

    /** Adds a logical node from its data objects under each functional constraint, and its control blocks. */
    public Node logicalNode(
            LogicalDevice device,
            String nodeName,
            Map<Fc, List<Definition>> objects,
            List<ReportControl> reports,
            List<LogControl> logs,
            List<StreamControl> streams) {
        Map<Fc, List<Definition>> all = new EnumMap<>(Fc.class);
        objects.forEach((fc, list) -> all.put(fc, new ArrayList<>(list)));
        reports.forEach(report -> addBlock(all, fc(report), report.name(), ControlBlockTypes.of(report)));
        logs.forEach(log -> addBlock(all, Fc.LG, log.name(), ControlBlockTypes.LOG));
        streams.forEach(stream -> addBlock(all, stream.fc(), stream.name(), ControlBlockTypes.of(stream)));
        if (device.settingControl != null && nodeName.equals("LLN0")) {
            addBlock(all, Fc.SP, "SGCB", ControlBlockTypes.SETTING_GROUPS);
        }
        List<Definition> constraints = new ArrayList<>();
        all.forEach((fc, list) -> constraints.add(new Definition.Structure(fc.name(), list)));
        Node node = logicalNode(device, new Definition.Structure(nodeName, constraints));
        reports.forEach(report -> reportControls.put(block(node, fc(report), report.name()), report));
        logs.forEach(log -> logControls.put(block(node, Fc.LG, log.name()), log));
        streams.forEach(stream -> device.streamControls.put(block(node, stream.fc(), stream.name()), stream));
        return node;
    }

    private static Fc fc(ReportControl report) {
        return report.buffered() ? Fc.BR : Fc.RP;
    }

    private static void addBlock(Map<Fc, List<Definition>> all, Fc fc, String name, List<Definition> fields) {
        all.computeIfAbsent(fc, key -> new ArrayList<>()).add(new Definition.Structure(name, fields));
    }

    private static Node block(Node logicalNode, Fc fc, String name) {
        return requireNonNull(requireNonNull(logicalNode.under(fc)).child(name));
    }

    /** Adds a data set under its MMS name, such as {@code LLN0$Events}. */
    public void dataSet(LogicalDevice device, String item, List<Node> members) {
        checkOpen();
        if (device.dataSets.putIfAbsent(item, List.copyOf(members)) != null) {
            throw new IllegalArgumentException("there are two data sets named " + device + "/" + item);
        }
    }

    /** Adds a log under its MMS name, such as {@code LLN0$LoadProfile}, unless it is there already. */
    public void log(LogicalDevice device, String item) {
        checkOpen();
        device.logs.add(item);
    }

    /** Checks that every control block's data set and log exist. The builder cannot be used afterwards. */
    public IedModel build() {
        checkOpen();
        reportControls.forEach((node, report) -> checkDataSet(node, report.dataSet()));
        logControls.forEach((node, log) -> {
            checkDataSet(node, log.dataSet());
            if (devices.stream().noneMatch(d -> d.inst().equals(log.logDevice()) && d.logs.contains(log.log()))) {
                throw new IllegalArgumentException(node + " names the unknown log " + log.log());
            }
        });
        built = true;
        return new IedModel(name, devices, leavesView, reportControls, logControls);
    }

    private static void checkDataSet(Node block, String dataSet) {
        if (!dataSet.isEmpty() && !block.device().dataSets.containsKey(dataSet)) {
            throw new IllegalArgumentException(block + " names the unknown data set " + dataSet);
        }
    }

    private void checkOpen() {
        if (built) {
            throw new IllegalStateException("the model is built, and cannot change");
        }
    }

    static void checkSize(double nodes) {
        if (nodes > MAX_NODES) {
            throw new IllegalArgumentException("a model may have at most " + MAX_NODES + " nodes");
        }
    }

    int leafCount() {
        return leaves.size();
    }

    void add(Node node) {
        checkSize(++nodeCount);
        if (node.isLeaf()) {
            leaves.add(node);
        }
        Variable variable = node.reference().variable();
        if (variable.path().isEmpty()
                && node.device().variables.putIfAbsent(variable.name().item(), node) != null) {
            throw new IllegalArgumentException(node + " is defined twice");
        }
    }
}
