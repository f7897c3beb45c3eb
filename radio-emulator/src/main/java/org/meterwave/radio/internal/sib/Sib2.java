package org.meterwave.radio.internal.sib;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.meterwave.settings.Node;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.UserFile;

/** One SystemInformationBlockType2, and the values that a radio takes from it for its keys. */
public final class Sib2 {
    /** By key path, in the order in which they were given. */
    final Map<String, List<Node.Text>> values = new LinkedHashMap<>();

    final List<String> remarks = new ArrayList<>();

    private final Dump dump;
    private final Element block;
    private final List<Element> fields;
    private final Set<Element> used = new HashSet<>();

    /** The line of the field that was read last, to which a message about its key points. */
    private int line;

    Sib2(Dump dump, Element block) {
        this.dump = dump;
        this.block = block;
        fields = block.inside();
    }

    /** The value of a field that every such block has once. */
    public double one(Field field) {
        return each(field, 1).get(0);
    }

    /** The values of a field that the block must have so many times, such as once for each coverage level. */
    public List<Double> each(Field field, int count) {
        List<Double> found = all(field);
        if (found.size() != count) {
            throw refusal(
                    found.isEmpty()
                            ? "SIB2 lacks " + field.name() + "; it is cut short, or not fully expanded"
                            : "SIB2 has " + found.size() + " of " + field.name() + ", where " + count + " should be");
        }
        return found;
    }

    /** The values of a field wherever it stands, if anywhere. Those of a list are its items. */
    public List<Double> all(Field field) {
        return read(fields, field);
    }

    /** The value of a field within another, if that is there. */
    public Optional<Double> within(String outer, Field field) {
        return fields.stream()
                .filter(each -> each.is(outer))
                .findFirst()
                .map(parent -> read(parent.inside(), field).stream()
                        .findFirst()
                        .orElseThrow(() -> dump.refusal(parent, outer + " lacks " + field.name())));
    }

    /** Gives a key a number in a unit, which may be empty. */
    public void set(String key, double number, String unit) {
        set(key, List.of(number), unit);
    }

    /** Gives a key a list of numbers. */
    public void set(String key, List<Double> numbers, String unit) {
        values.put(
                key,
                numbers.stream()
                        .map(number -> text(
                                BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() + unit))
                        .toList());
    }

    /** Gives a key a word. */
    public void set(String key, String word) {
        values.put(key, List.of(text(word)));
    }

    /** Gives a key a count, or the nearest that the model has, and then says so. */
    public void setNearest(String key, double number, int least, int most) {
        double nearest = Math.max(least, Math.min(most, number));
        set(key, nearest, "");
        if (nearest != number) {
            remark("the cell's " + key + " would be "
                    + BigDecimal.valueOf(number).stripTrailingZeros().toPlainString() + ", but the model takes " + least
                    + " to " + most);
        }
    }

    /** Tells the user something about the file. */
    public void remark(String text) {
        remarks.add(text);
    }

    /** A refusal of the block. */
    public SettingException refusal(String problem) {
        return dump.refusal(block, problem);
    }

    /** The names of the fields that gave no value. A structure none of which was used stands for all that it holds. */
    List<String> passedOver() {
        Set<String> names = new LinkedHashSet<>();
        block.children.forEach(child -> addUnused(child, names));
        return List.copyOf(names);
    }

    private void addUnused(Element element, Set<String> names) {
        // Lists' items and types' names begin with a capital, or have no name.
        if (element.name.matches("[a-z][\\w-]{0,60}")
                && element.leaves().stream().noneMatch(used::contains)) {
            names.add(element.name);
        } else {
            element.children.forEach(child -> addUnused(child, names));
        }
    }

    private List<Double> read(List<Element> among, Field field) {
        List<Double> numbers = new ArrayList<>();
        for (Element named : among) {
            for (Element leaf : named.is(field.name()) ? named.leaves() : List.<Element>of()) {
                line = numbers.isEmpty() ? leaf.line : line;
                used.add(leaf);
                numbers.add(field.read(leaf.value, dump.notation())
                        .orElseThrow(() -> dump.refusal(
                                leaf,
                                field.name() + ": '" + leaf.value + "' is not "
                                        + (field.words().isEmpty()
                                                ? "a whole number"
                                                : "one of "
                                                        + String.join(
                                                                ", ",
                                                                field.words().keySet())))));
            }
        }
        return numbers;
    }

    private Node.Text text(String text) {
        return new Node.Text(text, UserFile.origin(dump.file(), line));
    }
}
