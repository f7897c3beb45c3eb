package org.meterwave.radio.internal.sib;

import java.util.ArrayList;
import java.util.List;

/** A field of a decoded message, with its value as it was printed or with the fields inside it. */
final class Element {
    private static final int MAX_DEPTH = 200;

    /** As TS 36.331 spells it; empty for an item of a list. */
    final String name;

    final String value;
    final int line;
    final List<Element> children = new ArrayList<>();

    private final int depth;

    private Element(String name, String value, int line, int depth) {
        this.name = name;
        this.value = value;
        this.line = line;
        this.depth = depth;
    }

    static Element root() {
        return new Element("", "", 0, 0);
    }

    Element add(String childName, String childValue, int childLine) {
        if (depth == MAX_DEPTH) {
            throw new IllegalArgumentException("line " + childLine + " is nested deeper than any broadcast");
        }
        Element child = new Element(childName, childValue, childLine, depth + 1);
        children.add(child);
        return child;
    }

    boolean is(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    /** All that it holds, at any depth, in the order of the file. */
    List<Element> inside() {
        List<Element> all = new ArrayList<>();
        collect(all);
        return all;
    }

    /** The values that it holds, or itself if it is one. */
    List<Element> leaves() {
        return children.isEmpty()
                ? List.of(this)
                : inside().stream().filter(each -> each.children.isEmpty()).toList();
    }

    private void collect(List<Element> all) {
        for (Element child : children) {
            all.add(child);
            child.collect(all);
        }
    }
}
