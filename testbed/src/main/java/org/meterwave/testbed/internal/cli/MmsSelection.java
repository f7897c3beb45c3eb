package org.meterwave.testbed.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.client.AccessException;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.TypeSpec;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.settings.SettingException;

/**
 * What a user means by a reference, who may leave out the functional constraint or stop at any level.
 *
 * @param device empty for all
 * @param steps from the logical node down, without the constraint
 * @param fc null for any
 */
record MmsSelection(
        String text,
        String device,
        List<String> steps,
        @Nullable Fc fc) {

    static MmsSelection parse(String text) {
        String[] halves = text.strip().split("/", 2);
        if (halves.length < 2 || halves[1].isEmpty()) {
            return new MmsSelection(text, halves[0], List.of(), null);
        }
        try {
            String[] names = halves[1].split("[.$]", -1);
            boolean constrained = halves[1].contains("[") || (names.length > 1 && Fc.find(names[1]) != null);
            // Any constraint will do to have the rest checked.
            Reference reference = Reference.parse(constrained ? text : text.strip() + "[ST]");
            return new MmsSelection(text, reference.device(), stepsOf(reference), constrained ? reference.fc() : null);
        } catch (IllegalArgumentException e) {
            throw new SettingException(
                    "REFERENCE", String.valueOf(e.getMessage()).replace("[ST]'", "'"));
        }
    }

    /** The names in a reference, in which an array's index is a step of its own, in its brackets. */
    private static List<String> stepsOf(Reference reference) {
        List<String> steps =
                new ArrayList<>(List.of(reference.toMmsString().split("/", 2)[1].split("\\$|(?=\\()", -1)));
        if (steps.size() > 1) {
            steps.remove(1);
        }
        return steps;
    }

    boolean includes(Reference leaf) {
        return (fc == null || fc == leaf.fc()) && startsWith(leaf.device(), stepsOf(leaf));
    }

    /** Whether it includes a data set or a log, such as {@code LLN0$Events}. */
    boolean includes(String domain, String item) {
        return fc == null && startsWith(domain, List.of(item.split("\\$", -1)));
    }

    private boolean startsWith(String domain, List<String> path) {
        return (device.isEmpty() || device.equals(domain)) && Collections.indexOfSubList(path, steps) == 0;
    }

    /**
     * The variables that make it up; at least one. Those under CO are among them only if it says so, because reading
     * an {@code SBO} attribute selects its object.
     */
    List<Reference> resolve(MmsSession session) {
        List<Reference> found = new ArrayList<>();
        for (Reference node : logicalNodes(session)) {
            List<String> constraints = fc == null
                    ? childrenOf(typeOf(session, node)).stream()
                            .filter(name -> !name.equals("CO"))
                            .toList()
                    : List.of(fc.name());
            for (String constraint : constraints) {
                Reference reference = under(node, constraint);
                if ((fc == null && steps.size() < 2) || typeOf(session, reference) != null) {
                    found.add(reference);
                }
            }
        }
        if (found.isEmpty()) {
            throw notFound(session.await(IedConnection::logicalDevices));
        }
        return found;
    }

    /** The control object that it would name with [CO]; null if there is none. */
    @Nullable
    Reference controlObject(MmsSession session) {
        if (steps.size() < 2) {
            return null;
        }
        Reference object = under(Reference.of(device, steps.get(0)), "CO");
        return childrenOf(typeOf(session, object)).contains("Oper") ? object : null;
    }

    private Reference under(Reference node, String constraint) {
        Reference reference = node.child(constraint);
        for (String step : steps.subList(Math.min(1, steps.size()), steps.size())) {
            reference = step.startsWith("(")
                    ? reference.element(Integer.parseInt(step.substring(1, step.length() - 1)))
                    : reference.child(step);
        }
        return reference;
    }

    private List<Reference> logicalNodes(MmsSession session) {
        if (!steps.isEmpty()) {
            return List.of(Reference.of(device, steps.get(0)));
        }
        List<Reference> nodes = new ArrayList<>();
        for (String domain : session.await(IedConnection::logicalDevices)) {
            if (startsWith(domain, List.of())) {
                session
                        .await(c -> c.association()
                                .names(GetNameList.ObjectClass.NAMED_VARIABLE, ObjectName.Scope.DOMAIN, domain))
                        .stream()
                        .filter(name -> !name.contains("$"))
                        .forEach(name -> nodes.add(Reference.of(domain, name)));
            }
        }
        return nodes;
    }

    /** Null if the server has no such variable, which servers say with all sorts of errors. */
    private static @Nullable TypeSpec typeOf(MmsSession session, Reference reference) {
        try {
            return session.await(c -> c.type(reference));
        } catch (AccessException e) {
            return null;
        } catch (MmsException e) {
            if (e.serviceError() == null || ServiceError.OBJECT_ACCESS_DENIED.equals(e.serviceError())) {
                throw e;
            }
            return null;
        }
    }

    static List<String> childrenOf(@Nullable TypeSpec type) {
        return type instanceof TypeSpec.Structure structure
                ? structure.components().stream().map(TypeSpec.Component::name).toList()
                : List.of();
    }

    SettingException notFound(List<String> devices) {
        String hint =
                devices.contains(device) ? "'mms browse' lists what it has" : "its logical devices are " + devices;
        return new SettingException("REFERENCE", "the server has no data called '" + text + "'; " + hint);
    }
}
