package org.meterwave.iec61850.scl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An XML element, which remembers where it stood. */
final class Element {
    private final String source;
    private final int line;
    private final String tag;
    private final Map<String, String> attributes;
    private final List<Element> children = new ArrayList<>(0);
    private String text = "";

    Element(String source, int line, String tag, Map<String, String> attributes) {
        this.source = source;
        this.line = line;
        this.tag = tag;
        this.attributes = attributes;
    }

    void add(Element child) {
        children.add(child);
    }

    void removeIf(Predicate<Element> unwanted) {
        children.removeIf(unwanted);
    }

    /** Whether two elements differ at most in their descriptions and private parts. */
    boolean saysTheSameAs(Element other) {
        List<Element> mine = content();
        List<Element> theirs = other.content();
        return tag.equals(other.tag)
                && text.equals(other.text)
                && mine.size() == theirs.size()
                && Stream.concat(attributes.keySet().stream(), other.attributes.keySet().stream())
                        .allMatch(name -> name.equals("desc") || get(name).equals(other.get(name)))
                && IntStream.range(0, mine.size()).allMatch(i -> mine.get(i).saysTheSameAs(theirs.get(i)));
    }

    private List<Element> content() {
        return children.stream()
                .filter(child -> !child.tag.equals("Private") && !child.tag.equals("Text"))
                .toList();
    }

    void setText(String content) {
        text = content;
    }

    String tag() {
        return tag;
    }

    String text() {
        return text;
    }

    int line() {
        return line;
    }

    /** The children with any of the tags, in the file's order. */
    List<Element> children(String... tags) {
        List<Element> found = new ArrayList<>();
        for (Element child : children) {
            for (String wanted : tags) {
                if (child.tag.equals(wanted)) {
                    found.add(child);
                }
            }
        }
        return found;
    }

    @Nullable
    Element child(String childTag) {
        List<Element> found = children(childTag);
        return found.isEmpty() ? null : found.get(0);
    }

    /** An attribute's value; empty if it is absent. */
    String get(String attribute) {
        return attributes.getOrDefault(attribute, "");
    }

    String get(String attribute, String otherwise) {
        return get(attribute).isEmpty() ? otherwise : get(attribute);
    }

    String require(String attribute) throws SclException {
        if (get(attribute).isEmpty()) {
            throw fault("the attribute " + attribute + " is missing");
        }
        return get(attribute);
    }

    /** An attribute that becomes part of an MMS name. */
    String identifier(String attribute) throws SclException {
        return checkIdentifier(require(attribute));
    }

    String checkIdentifier(String name) throws SclException {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '_' || c == '-')) {
                throw fault("'" + name + "' cannot be a name: use letters, digits and _");
            }
        }
        return name;
    }

    boolean flag(String attribute, boolean otherwise) throws SclException {
        return switch (get(attribute).toLowerCase(Locale.ROOT)) {
            case "" -> otherwise;
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw fault(attribute + " must be true or false, not '" + get(attribute) + "'");
        };
    }

    long number(String attribute, long otherwise, long min, long max) throws SclException {
        String value = get(attribute);
        if (value.isEmpty()) {
            return otherwise;
        }
        try {
            long number = Long.parseLong(value);
            if (number >= min && number <= max) {
                return number;
            }
        } catch (NumberFormatException e) {
            throw fault(attribute + " must be a whole number, not '" + value + "'");
        }
        throw fault(attribute + " must be from " + min + " to " + max + ", not " + value);
    }

    /** Like {@link #number}, for what is only a starting value: a fault is a warning. */
    long numberOr(String attribute, long otherwise, long min, long max, Consumer<String> warnings) {
        try {
            return number(attribute, otherwise, min, max);
        } catch (SclException e) {
            warnings.accept(e.getMessage() + "; it is taken as " + otherwise);
            return otherwise;
        }
    }

    SclException fault(String problem) {
        return new SclException(describe(problem));
    }

    /** {@code file:line: <Tag name="x">: problem}. */
    String describe(String problem) {
        String key = Stream.of("name", "id", "lnClass", "inst")
                .filter(attributes::containsKey)
                .findFirst()
                .map(attribute -> " " + attribute + "=\"" + get(attribute) + '"')
                .orElse("");
        return source + ":" + line + ": <" + tag + key + ">: " + problem;
    }
}
