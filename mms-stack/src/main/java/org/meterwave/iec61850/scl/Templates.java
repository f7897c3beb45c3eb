package org.meterwave.iec61850.scl;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The types of {@code <DataTypeTemplates>}, by tag and id. */
final class Templates {
    private final Map<String, Element> types = new HashMap<>();
    private final Map<Element, Element> duplicates = new HashMap<>();
    private final Map<Element, Map<Long, String>> enumerations = new HashMap<>();

    /** Warns of every broken type. One that a model then uses fails in {@link #typeOf}. */
    Templates(Element root, Consumer<String> warnings) {
        List<Element> all = new ArrayList<>();
        for (Element section : root.children("DataTypeTemplates")) {
            all.addAll(section.children("LNodeType", "DOType", "DAType", "EnumType"));
        }
        for (Element type : all) {
            Element first = types.putIfAbsent(type.tag() + ' ' + type.get("id"), type);
            if (first != null && !first.saysTheSameAs(type)) {
                duplicates.put(first, type);
                warnings.accept(type.describe("line " + first.line() + " has the same id"));
            }
        }
        for (Element type : all) {
            for (Element member : type.children("DO", "SDO", "DA", "BDA")) {
                String tag = typeTag(member);
                if (tag != null && !types.containsKey(tag + ' ' + member.get("type"))) {
                    warnings.accept(member.describe(missing(tag, member.get("type"))));
                }
            }
        }
    }

    /** The tag of the type that an element refers to; null for an attribute of a plain basic type. */
    private static @Nullable String typeTag(Element user) {
        return switch (user.tag()) {
            case "LN", "LN0" -> "LNodeType";
            case "DO", "SDO" -> "DOType";
            default ->
                switch (user.get("bType")) {
                    case "Struct" -> "DAType";
                    case "Enum" -> "EnumType";
                    default -> null;
                };
        };
    }

    private static String missing(String tag, String id) {
        return "there is no <" + tag + " id=\"" + id + "\">";
    }

    /** The type of a logical node, a data object, or an attribute that is structured or enumerated. */
    Element typeOf(Element user) throws SclException {
        String tag = requireNonNull(typeTag(user));
        String id = user.require(tag.equals("LNodeType") ? "lnType" : "type");
        Element type = types.get(tag + ' ' + id);
        if (type == null) {
            throw user.fault(missing(tag, id));
        }
        Element duplicate = duplicates.get(type);
        if (duplicate != null) {
            throw duplicate.fault("line " + type.line() + " has the same id, so line " + user.line() + " is ambiguous");
        }
        return type;
    }

    /** The names of an enumerated attribute's values, by number. */
    Map<Long, String> enumeration(Element attribute) throws SclException {
        Element type = typeOf(attribute);
        Map<Long, String> names = enumerations.get(type);
        if (names == null) {
            names = new HashMap<>();
            for (Element value : type.children("EnumVal")) {
                value.require("ord");
                names.put(value.number("ord", 0, Integer.MIN_VALUE, Integer.MAX_VALUE), value.text());
            }
            names = Map.copyOf(names);
            enumerations.put(type, names);
        }
        return names;
    }
}
