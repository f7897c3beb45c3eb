package org.meterwave.iec61850.scl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.meterwave.iec61850.model.Definition;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.ModelBuilder;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.TypeSpec;

/** Expands the type of a logical node, with the values of its instance, into data objects by functional constraint. */
final class DataObjects {
    private static final int MAX_DEPTH = 16;

    private final Templates templates;
    private final Consumer<String> warnings;
    private int nodes;

    /** What an attribute hands down to its components. */
    private record Scope(int groups, int depth, Set<Trigger> triggers, boolean readOnly) {
        Scope deeper() {
            return new Scope(groups, depth + 1, triggers, readOnly);
        }
    }

    DataObjects(Templates templates, Consumer<String> warnings) {
        this.templates = templates;
        this.warnings = warnings;
    }

    /** The objects of an {@code <LN>} in a logical device with that many setting groups, or zero. */
    Map<Fc, List<Definition>> of(Element logicalNode, int groups) throws SclException {
        return objectMembers(
                templates.typeOf(logicalNode), List.of(logicalNode), new Scope(groups, 0, Set.of(), false));
    }

    /** The members of an LNodeType or a DOType. {@code instances} are the elements that give them values. */
    private Map<Fc, List<Definition>> objectMembers(Element type, List<Element> instances, Scope scope)
            throws SclException {
        List<Element> members = members(type, instances);
        Map<Fc, List<Definition>> byFc = new EnumMap<>(Fc.class);
        for (Element member : members) {
            Map<Fc, Definition> parts = member(member, type, named(instances, member), scope.deeper());
            parts.forEach((fc, part) ->
                    byFc.computeIfAbsent(fc, key -> new ArrayList<>()).add(part));
        }
        if (scope.groups() > 0 && type.tag().equals("DOType")) {
            mirrorSettings(byFc);
        }
        return byFc;
    }

    /** Files declare a grouped setting as SG, as SE or as both. A server has it under both. */
    private static void mirrorSettings(Map<Fc, List<Definition>> byFc) {
        Map<String, Definition> settings = new LinkedHashMap<>();
        for (Fc fc : List.of(Fc.SG, Fc.SE)) {
            byFc.getOrDefault(fc, List.of()).forEach(setting -> settings.putIfAbsent(setting.name(), setting));
        }
        if (!settings.isEmpty()) {
            byFc.put(Fc.SG, List.copyOf(settings.values()));
            byFc.put(Fc.SE, List.copyOf(settings.values()));
        }
    }

    private Map<Fc, Definition> member(Element member, Element owner, List<Element> instances, Scope scope)
            throws SclException {
        Map<Fc, Definition> parts = new EnumMap<>(Fc.class);
        if (member.tag().equals("DA")) {
            Fc fc = Fc.find(member.require("fc"));
            if (fc == null || fc == Fc.RP || fc == Fc.BR || fc == Fc.LG) {
                throw member.fault("fc=\"" + member.get("fc") + "\" is not a functional constraint of data");
            }
            int groups = fc == Fc.SG || fc == Fc.SE ? scope.groups() : 0;
            parts.put(
                    fc, attribute(member, owner, instances, new Scope(groups, scope.depth(), triggers(member), false)));
            return parts;
        }
        if (member.tag().equals("BDA")) {
            throw member.fault("it belongs in a <DAType>; write <DA> here");
        }
        String name = member.identifier("name");
        int count = count(member, owner);
        Map<Fc, List<Definition>> elements = new EnumMap<>(Fc.class);
        for (int i = 0; i < Math.max(count, 1); i++) {
            grow(member, scope);
            objectMembers(templates.typeOf(member), count == 0 ? instances : at(instances, i), scope)
                    .forEach((fc, components) -> elements.computeIfAbsent(fc, key -> new ArrayList<>())
                            .add(new Definition.Structure(name, components)));
        }
        elements.forEach((fc, list) -> parts.put(fc, count == 0 ? list.get(0) : new Definition.Array(name, list)));
        return parts;
    }

    private Definition attribute(Element attribute, Element owner, List<Element> instances, Scope scope)
            throws SclException {
        int count = count(attribute, owner);
        if (count == 0) {
            return single(attribute, instances, scope);
        }
        List<Definition> elements = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            elements.add(single(attribute, at(instances, i), scope));
        }
        return new Definition.Array(attribute.get("name"), elements);
    }

    private Definition single(Element attribute, List<Element> instances, Scope outer) throws SclException {
        grow(attribute, outer);
        String name = attribute.identifier("name");
        String kind = attribute.get("valKind");
        for (Element instance : instances) {
            kind = instance.get("valKind", kind);
        }
        boolean readOnly = outer.readOnly() || kind.equals("RO");
        if (attribute.get("bType").equals("Struct")) {
            Scope scope = new Scope(outer.groups(), outer.depth() + 1, outer.triggers(), readOnly);
            Element type = templates.typeOf(attribute);
            List<Definition> components = new ArrayList<>();
            for (Element member : members(type, instances)) {
                components.add(attribute(member, type, named(instances, member), scope));
            }
            return new Definition.Structure(name, components);
        }
        Map<Long, String> names = attribute.get("bType").equals("Enum") ? templates.enumeration(attribute) : Map.of();
        TypeSpec type = BasicTypes.of(attribute, names);
        if (type instanceof TypeSpec.Structure) {
            return Definition.of(name, type);
        }
        Data[] values = new Data[Math.max(outer.groups(), 1)];
        Arrays.fill(values, BasicTypes.defaultValue(type, names));
        assign(values, attribute, attribute, type, names);
        for (Element instance : instances) {
            assign(values, instance, attribute, type, names);
        }
        return new Definition.Basic(name, type, outer.triggers(), List.of(values), names, readOnly);
    }

    /** Applies the {@code <Val>}s of a type's attribute or of an instance: those for all groups, then those for one. */
    private void assign(Data[] values, Element holder, Element attribute, TypeSpec type, Map<Long, String> names)
            throws SclException {
        List<Element> vals = holder.children("Val");
        vals.sort(Comparator.comparing(val -> !val.get("sGroup").isEmpty()));
        for (Element val : vals) {
            boolean textual = type instanceof TypeSpec.VisibleString || type instanceof TypeSpec.MmsString;
            if (val.text().isEmpty() && !textual && !names.containsValue("")) {
                continue;
            }
            int group = (int) val.number("sGroup", 0, 0, Integer.MAX_VALUE);
            if (group > values.length) {
                warnings.accept(val.describe(attribute.get("name") + " has no setting group " + group));
                continue;
            }
            try {
                Data value = BasicTypes.value(val, attribute, type, names);
                Arrays.fill(values, Math.max(group - 1, 0), group == 0 ? values.length : group, value);
            } catch (SclException e) {
                warnings.accept(e.getMessage() + "; the value is passed over");
            }
        }
    }

    /** A type's members. Values for what it does not have are passed over with a warning. */
    private List<Element> members(Element type, List<Element> instances) {
        List<Element> members = type.children("DO", "SDO", "DA", "BDA");
        for (Element instance : instances) {
            for (Element part : instance.children("DOI", "SDI", "DAI")) {
                if (members.stream().noneMatch(member -> member.get("name").equals(part.get("name")))) {
                    warnings.accept(part.describe("the type " + type.get("id") + " has nothing of that name"));
                }
            }
        }
        return members;
    }

    private static List<Element> named(List<Element> instances, Element member) {
        List<Element> found = new ArrayList<>();
        for (Element instance : instances) {
            for (Element part : instance.children("DOI", "SDI", "DAI")) {
                if (part.get("name").equals(member.get("name"))) {
                    found.add(part);
                }
            }
        }
        return found;
    }

    /** The instances that apply to one element of an array: those with its index, and those with none. */
    private static List<Element> at(List<Element> instances, int index) throws SclException {
        List<Element> found = new ArrayList<>();
        for (Element instance : instances) {
            long ix = instance.number("ix", -1, 0, Integer.MAX_VALUE);
            if (ix < 0 || ix == index) {
                found.add(ix < 0 ? 0 : found.size(), instance);
            }
        }
        return found;
    }

    /** An array's length, which edition 2 may give as the name of the attribute that holds it; zero if it is none. */
    private static int count(Element member, Element owner) throws SclException {
        String count = member.get("count", "0");
        if (!Character.isLetter(count.charAt(0))) {
            return (int) member.number("count", 0, 0, ModelBuilder.MAX_NODES);
        }
        for (Element sibling : owner.children("DA", "BDA")) {
            Element val = sibling.child("Val");
            if (sibling.get("name").equals(count) && val != null && val.text().matches("[1-9]\\d{0,5}")) {
                return Integer.parseInt(val.text());
            }
        }
        throw member.fault("count=\"" + count + "\" needs an attribute of that name beside it, with a <Val> above 0");
    }

    private static Set<Trigger> triggers(Element attribute) throws SclException {
        Set<Trigger> triggers = ControlBlocks.triggers(attribute, false);
        triggers.retainAll(EnumSet.range(Trigger.DATA_CHANGE, Trigger.DATA_UPDATE));
        return triggers;
    }

    private void grow(Element member, Scope scope) throws SclException {
        if (scope.depth() > MAX_DEPTH) {
            throw member.fault("types are nested more than " + MAX_DEPTH + " deep; does one contain itself?");
        }
        nodes += Math.max(1, member.tag().endsWith("DA") ? scope.groups() : 1);
        if (nodes > ModelBuilder.MAX_NODES) {
            throw member.fault("the model has more than " + ModelBuilder.MAX_NODES + " nodes");
        }
    }
}
