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
import org.meterwave.settings.SettingException;
import org.slf4j.LoggerFactory;

/** Holds {@code mdms.poll} against the meters' model before a run, in which a slip would only show as refused polls. */
final class PollCheck {
    private static final Pattern MEASURING = Pattern.compile("\\w*M[A-Z]{3}\\d*");
    private static final int MAX_NAMES_SHOWN = 20;

    private PollCheck() {}

    /** Refuses a point that the model lacks. A model with no measurements may be there for its reports, and passes. */
    static void check(List<String> poll, IedModel model) {
        for (int i = 0; i < poll.size(); i++) {
            if (!poll.get(i).equals("measurements")) {
                String lack = lack(poll.get(i).replace(" ", ""), model);
                SettingException.require(lack == null, "mdms.poll[" + i + "]", String.valueOf(lack));
            } else if (!measures(model)) {
                LoggerFactory.getLogger(PollCheck.class)
                        .warn("meters.model has no measurements, so polls will be refused;"
                                + " say in mdms.poll what to read, or [] for nothing");
            }
        }
    }

    private static boolean measures(IedModel model) {
        return model.devices().stream()
                .flatMap(device -> device.logicalNodes().stream())
                .anyMatch(node -> MEASURING.matcher(node.name()).matches() && node.under(Fc.MX) != null);
    }

    /** The first step of a point that the model does not have, with what it has there; null if it has them all. */
    private static @Nullable String lack(String point, IedModel model) {
        Reference reference;
        try {
            reference = Reference.parse(point.contains("$") || point.contains("[") ? point : point + "[MX]");
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
        // With no IED name, a device goes by its instance name unless the file names it outright.
        LogicalDevice device = model.devices().stream()
                .filter(each ->
                        each.inst().equals(reference.device()) || each.name("").equals(reference.device()))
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

    private static String some(List<String> names) {
        String shown = names.stream().limit(MAX_NAMES_SHOWN).collect(Collectors.joining(", "));
        return names.isEmpty() ? "no parts" : shown + (names.size() > MAX_NAMES_SHOWN ? " and more" : "");
    }
}
