package org.meterwave.radio.internal.sib;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meterwave.settings.Node;
import org.meterwave.settings.Underlay;
import org.meterwave.settings.UserFile;

/** The key {@code system_information}. A radio says which fields of its SIB2 give which of its keys. */
public abstract class SystemInformation implements Underlay {
    /** The key's text for the reference page. */
    public static final String DOC =
            "A file with a real cell's decoded SIB2, as a modem's log, Wireshark or tshark prints"
                    + " it. Its values win over the preset, and keys that are given win over both.";

    private final Technology technology;

    /** The reader of one radio's broadcast. */
    protected SystemInformation(Technology technology) {
        this.technology = technology;
    }

    /** Reads the fields that the radio models, and sets its keys. */
    protected abstract void take(Sib2 block);

    @Override
    public final Node.Section values(Node.Text name) {
        return values(name, key -> false, remark -> {});
    }

    @Override
    public final Node.Section values(Node.Text name, Predicate<String> isGiven, Consumer<String> remarks) {
        Path file = name.origin().folder().resolve(name.text().strip());
        Dump dump = Dump.read(file, remarks);
        Sib2 block = onlyCell(dump);
        Node.Section section = new Node.Section(Map.of(), UserFile.origin(file, 0));
        List<String> taken = new ArrayList<>();
        List<String> overruled = new ArrayList<>();
        for (Map.Entry<String, List<Node.Text>> entry : block.values.entrySet()) {
            List<Node.Text> items = entry.getValue();
            section = section.with(
                    entry.getKey(),
                    items.size() == 1
                            ? items.get(0)
                            : new Node.Items(
                                    List.copyOf(items),
                                    items.isEmpty()
                                            ? section.origin()
                                            : items.get(0).origin()));
            (isGiven.test(entry.getKey()) ? overruled : taken).add(entry.getKey() + " " + shown(items));
        }
        Consumer<String> say = text -> remarks.accept(file + ": " + text);
        if (!taken.isEmpty()) {
            say.accept("took " + String.join(", ", taken));
        }
        if (!overruled.isEmpty()) {
            say.accept("the scenario's own keys win over " + String.join(", ", overruled));
        }
        block.remarks.forEach(say);
        List<String> rest = Stream.concat(block.passedOver().stream(), dump.otherBlocks().stream())
                .toList();
        if (!rest.isEmpty()) {
            say.accept("passed over " + String.join(", ", rest));
        }
        return section;
    }

    /**
     * A log repeats the block. Copies that differ are those of several cells, and there is no telling which is meant.
     */
    private Sib2 onlyCell(Dump dump) {
        List<Element> copies = dump.secondBlocks(technology);
        Sib2 first = taken(dump, copies.get(0));
        for (Element copy : copies.subList(1, copies.size())) {
            Sib2 other = taken(dump, copy);
            Stream.concat(first.values.keySet().stream(), other.values.keySet().stream())
                    .filter(key -> !shown(first.values.getOrDefault(key, List.of()))
                            .equals(shown(other.values.getOrDefault(key, List.of()))))
                    .findFirst()
                    .ifPresent(key -> {
                        throw other.refusal("this SIB2 and the one at line " + copies.get(0).line + " differ in " + key
                                + "; keep only that of your cell");
                    });
        }
        return first;
    }

    private Sib2 taken(Dump dump, Element copy) {
        Sib2 block = new Sib2(dump, copy);
        take(block);
        return block;
    }

    private static String shown(List<Node.Text> items) {
        return items.stream().map(Node.Text::text).collect(Collectors.joining("/"));
    }
}
