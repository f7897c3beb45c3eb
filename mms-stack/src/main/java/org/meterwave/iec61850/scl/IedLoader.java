package org.meterwave.iec61850.scl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Definition;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogControl;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.ModelBuilder;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.ReportControl;
import org.meterwave.iec61850.model.SettingControl;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.data.Variable;

/** Makes the model of one {@code <IED>}: first all logical nodes, then what refers to them. */
final class IedLoader {
    private final Element ied;
    private final Consumer<String> warnings;
    private final DataObjects dataObjects;
    private final ModelBuilder builder;
    private final ReportRules reportRules;
    private final StreamControls streams;
    private final Map<String, LogicalDevice> devices = new HashMap<>();
    private final List<LoadedNode> loaded = new ArrayList<>();

    private record LoadedNode(Element element, LogicalDevice device, String name) {}

    IedLoader(Element ied, Communication communication, Templates templates, Consumer<String> warnings)
            throws SclException {
        this.ied = ied;
        this.warnings = warnings;
        reportRules = new ReportRules(ied, communication, warnings);
        dataObjects = new DataObjects(templates, warnings);
        builder = new ModelBuilder(ied.identifier("name"));
        streams = new StreamControls(ied.get("name"), communication, warnings);
    }

    static List<Element> logicalDevices(Element ied) {
        return ied.children("AccessPoint").stream()
                .flatMap(accessPoint -> accessPoint.children("Server").stream())
                .flatMap(server -> server.children("LDevice").stream())
                .toList();
    }

    IedModel load() throws SclException {
        for (Element device : logicalDevices(ied)) {
            loadDevice(device);
        }
        for (LoadedNode node : loaded) {
            loadDataSets(node);
            checkStreams(node);
            loadLogs(node);
        }
        return builder.build();
    }

    private void loadDevice(Element element) throws SclException {
        Element zero = element.child("LN0");
        Element control = zero == null ? null : zero.child("SettingControl");
        SettingControl settings = control == null ? null : ControlBlocks.settings(control, warnings);
        String fixedName = element.get("ldName").isEmpty() ? null : element.identifier("ldName");
        LogicalDevice device;
        try {
            device = builder.device(element.identifier("inst"), fixedName, settings);
        } catch (IllegalArgumentException e) {
            throw element.fault(String.valueOf(e.getMessage()));
        }
        devices.put(device.inst(), device);
        for (Element node : element.children("LN0", "LN")) {
            loadNode(node, device, settings == null ? 0 : settings.groups());
        }
    }

    private void loadNode(Element element, LogicalDevice device, int groups) throws SclException {
        String name = element.tag().equals("LN0")
                ? "LLN0"
                : element.checkIdentifier(element.get("prefix") + element.require("lnClass") + element.get("inst"));
        List<ReportControl> reports = new ArrayList<>();
        for (Element control : element.children("ReportControl")) {
            reports.addAll(ControlBlocks.reports(control, name, reportRules));
            if (reports.size() > ModelBuilder.MAX_NODES) {
                throw control.fault("the model has more than " + ModelBuilder.MAX_NODES + " nodes");
            }
        }
        List<LogControl> logs = new ArrayList<>();
        for (Element control : element.children("LogControl")) {
            logs.add(ControlBlocks.log(control, device.inst(), name));
        }
        try {
            Map<Fc, List<Definition>> objects = dataObjects.of(element, groups);
            builder.logicalNode(
                    device, name, objects, reports, logs, streams.of(element, device.inst(), name, objects));
        } catch (IllegalArgumentException e) {
            throw element.fault(String.valueOf(e.getMessage()));
        }
        loaded.add(new LoadedNode(element, device, name));
    }

    private void loadDataSets(LoadedNode node) throws SclException {
        List<Element> controls = node.element().children("ReportControl", "LogControl");
        for (Element dataSet : node.element().children("DataSet")) {
            try {
                loadDataSet(dataSet, node);
            } catch (SclException e) {
                if (controls.stream().anyMatch(control -> control.get("datSet").equals(dataSet.get("name")))) {
                    throw e;
                }
                warnings.accept(e.getMessage() + "; the data set " + dataSet.get("name") + " is left out");
            }
        }
        for (Element control : controls) {
            String dataSet = ControlBlocks.dataSet(control, node.name());
            if (!dataSet.isEmpty() && !node.device().dataSets().containsKey(dataSet)) {
                throw control.fault(node.name() + " has no data set " + control.get("datSet"));
            }
        }
    }

    private void checkStreams(LoadedNode node) {
        for (Element control : node.element().children("GSEControl", "SampledValueControl")) {
            String dataSet = ControlBlocks.dataSet(control, node.name());
            if (!dataSet.isEmpty() && !node.device().dataSets().containsKey(dataSet)) {
                warnings.accept(control.describe(
                        node.name() + " has no data set " + control.get("datSet") + ", so nothing is sent"));
            }
        }
    }

    private void loadDataSet(Element dataSet, LoadedNode owner) throws SclException {
        List<Node> members = new ArrayList<>();
        for (Element fcda : dataSet.children("FCDA")) {
            members.add(member(fcda, owner.device()));
        }
        if (members.isEmpty()) {
            throw dataSet.fault("it has no <FCDA>");
        }
        try {
            builder.dataSet(owner.device(), owner.name() + '$' + dataSet.identifier("name"), members);
        } catch (IllegalArgumentException e) {
            throw dataSet.fault(String.valueOf(e.getMessage()));
        }
    }

    private Node member(Element fcda, LogicalDevice home) throws SclException {
        String inst = fcda.get("ldInst", home.inst());
        String path = Stream.of(
                        fcda.get("prefix") + fcda.require("lnClass") + fcda.get("lnInst"),
                        fcda.get("doName"),
                        fcda.get("daName"))
                .filter(step -> !step.isEmpty())
                .collect(Collectors.joining("."));
        // The index belongs in the name as well, but some tools give it only in ix.
        long ix = path.contains("(") ? -1 : fcda.number("ix", -1, 0, Integer.MAX_VALUE);
        String text = inst + '/' + path + '[' + fcda.require("fc") + ']';
        Variable variable;
        try {
            variable = Reference.parse(text).variable();
        } catch (IllegalArgumentException e) {
            throw fcda.fault(String.valueOf(e.getMessage()));
        }
        LogicalDevice device = devices.get(inst);
        Node node = device == null ? null : device.variable(variable.name().item(), variable.path());
        if (device != null && ix >= 0) {
            node = element(device, variable.name().item(), ix);
        }
        if (node == null) {
            throw fcda.fault("the IED has no " + text + (ix < 0 ? "" : " with ix " + ix));
        }
        return node;
    }

    /** Follows an MMS name, taking element {@code ix} of the array on the way. */
    private static @Nullable Node element(LogicalDevice device, String item, long ix) {
        Node node = null;
        for (String step : item.split("\\$", -1)) {
            node = node == null ? device.variable(step) : node.child(step);
            if (node != null && node.type() instanceof TypeSpec.Array) {
                node = node.child(Long.toString(ix));
            }
            if (node == null) {
                return null;
            }
        }
        return node;
    }

    private void loadLogs(LoadedNode node) throws SclException {
        for (Element log : node.element().children("Log")) {
            // Edition 1 has one log, without a name of its own, in a logical device.
            builder.log(
                    node.device(),
                    node.name()
                            + '$'
                            + log.checkIdentifier(log.get("name", node.device().inst())));
        }
        for (Element element : node.element().children("LogControl")) {
            LogControl control = ControlBlocks.log(element, node.device().inst(), node.name());
            LogicalDevice device = devices.get(control.logDevice());
            if (device == null) {
                throw element.fault("the IED has no logical device " + control.logDevice());
            }
            builder.log(device, control.log());
        }
    }
}
