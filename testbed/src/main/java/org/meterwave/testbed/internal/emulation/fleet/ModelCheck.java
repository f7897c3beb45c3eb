package org.meterwave.testbed.internal.emulation.fleet;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.settings.SettingException;

/** Holds what {@code mdms} names against a model before a run, in which a slip would only show as refusals. */
final class ModelCheck {

    private static final int MAX_NAMES_SHOWN = 20;

    private ModelCheck() {}

    /** Refuses a point or a report block that the model lacks. What is left to the MDMS to find always passes. */
    static void check(MdmsSettings mdms, Models.Model model) {
        String where = model.isBuiltIn() ? "" : "in " + model.file() + ", ";
        IedModel described = model.type().model();
        List<String> poll = mdms.poll();
        for (int i = 0; i < poll.size(); i++) {
            if (!poll.get(i).equals("measurements")) {
                String lack = lack(poll.get(i).replace(" ", ""), described);
                SettingException.require(lack == null, "mdms.poll[" + i + "]", where + lack);
            }
        }
        if (mdms.reports() && mdms.namesReportBlock()) {
            requireBlock(Reference.parse(mdms.reportBlock().replace(" ", "")), described, where);
        }
    }

    /** A name without its instance number stands for all instances. */
    private static void requireBlock(Reference named, IedModel model, String where) {
        List<Node> blocks = model.reportControls().keySet().stream()
                .filter(block -> block.fc() == Fc.BR)
                .toList();
        Pattern instances =
                Pattern.compile(Pattern.quote(named.variable().name().item()) + "(\\d\\d)?");
        SettingException.require(
                blocks.stream()
                        .anyMatch(block -> isCalled(block.device(), named.device())
                                && instances
                                        .matcher(block.reference()
                                                .variable()
                                                .name()
                                                .item())
                                        .matches()),
                "mdms.report_block",
                where + "the meters have no buffered report control block " + named.toMmsString() + "; they have "
                        + (blocks.isEmpty()
                                ? "none"
                                : some(blocks.stream()
                                        .map(block -> block.reference().toMmsString())
                                        .toList())));
    }

    /** With no IED name, a device goes by its instance name, or by the name that the file gives it outright. */
    private static boolean isCalled(LogicalDevice device, String name) {
        return device.inst().equals(name) || device.name("").equals(name);
    }

    /** The first step of a point that the model does not have, with what it has there; null if it has them all. */
    private static @Nullable String lack(String point, IedModel model) {
        Reference reference;
        try {
            reference = Reference.parse(point.contains("$") || point.contains("[") ? point : point + "[MX]");
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }

        LogicalDevice device = model.devices().stream()
                .filter(each -> isCalled(each, reference.device()))
                .findFirst()
                .orElse(null);
        if (device == null) {
            return "the meters have no logical device " + reference.device() + "; without the IED name, they have "
                    + some(model.devices().stream().map(each -> each.name("")).toList());
        }
        String found = reference.device();
        List<Node> choices = device.logicalNodes();
        for (String step : reference.variable().name().item().split("\\$", -1)) {
            Node next = choices.stream()
                    .filter(node -> node.name().equals(step))
                    .findFirst()
                    .orElse(null);
            if (next == null) {
                return "the meters' " + found + " has no " + step + "; it has "
                        + some(choices.stream().map(Node::name).toList());
            }
            found = next.reference().toMmsString();
            choices = next.children();
        }
        return null;
    }

    /** The first few of some names. */
    static String some(List<String> names) {
        String shown = names.stream().limit(MAX_NAMES_SHOWN).collect(Collectors.joining(", "));
        return names.isEmpty()
                ? "no parts"
                : shown + (names.size() > MAX_NAMES_SHOWN ? " and " + (names.size() - MAX_NAMES_SHOWN) + " more" : "");
    }
}
