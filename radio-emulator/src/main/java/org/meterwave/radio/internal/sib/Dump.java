package org.meterwave.radio.internal.sib;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.UserFile;

/** A file of decoded broadcasts, and the copies of one radio's SIB2 in it. */
record Dump(Path file, Notation notation, Element root) {
    private static final int LIMIT_MEGABYTES = 8;
    private static final Pattern SIB2 = Pattern.compile("(?i)(?:sib|SystemInformationBlockType)2(?:-NB|-BR)?(?:-r13)?");
    private static final Pattern BLOCK =
            Pattern.compile("(?i)(?:sib|SystemInformationBlockType)(\\d{1,2})(?:-\\w+){0,2}");

    /** NB-IoT dates from Release 13, and its blocks' names say so. */
    private static final Pattern NARROWBAND = Pattern.compile("(?i).*-(?:NB|r1[3-9])");

    private static final Pattern REDUCED = Pattern.compile("(?i)(?:BCCH-|systemInformation).*-BR(?:-r13)?");

    static Dump read(Path file, Consumer<String> remarks) {
        String text = UserFile.read(file, LIMIT_MEGABYTES, remarks).replaceAll("\\r\\n?", "\n");
        Notation notation = Notation.of(text);
        try {
            return new Dump(file, notation, notation.parse(text));
        } catch (IllegalArgumentException e) {
            throw new SettingException(UserFile.origin(file, 0), "", String.valueOf(e.getMessage()));
        }
    }

    /** Every SIB2 of a radio, as a log repeats it. Refuses a file that has none. */
    List<Element> secondBlocks(Technology wanted) {
        Map<Technology, List<Element>> found = new EnumMap<>(Technology.class);
        collect(root, Technology.LTE, found);
        List<Element> own = found.getOrDefault(wanted, List.of());
        if (!own.isEmpty()) {
            if (wanted != Technology.NB_IOT) {
                root.inside().stream()
                        .filter(each -> each.is("tdd-Config"))
                        .findFirst()
                        .ifPresent(tdd -> {
                            throw refusal(tdd, "this cell uses time-division duplex, and only FDD is modelled");
                        });
            }
            return own;
        }
        Optional<Technology> other =
                found.keySet().stream().filter(radio -> radio != wanted).findFirst();
        if (other.isPresent() && !found.containsKey(wanted)) {
            throw refusal(
                    root,
                    "is the broadcast of " + other.get().described + " cell, but radio.technology asks for "
                            + wanted.described + " cell");
        }
        throw refusal(
                root,
                found.isEmpty()
                        ? "is not a cell's decoded broadcast; it should hold SIB2 in ASN.1 value notation, as"
                                + " Wireshark's expanded tree with its indentation, or as tshark's JSON"
                        : "has no SIB2, the block that holds random access and paging; look for a"
                                + " SystemInformation message with sib2 in it");
    }

    /** The blocks beside SIB2, such as "SIB3". */
    List<String> otherBlocks() {
        return root.inside().stream()
                .map(each -> BLOCK.matcher(each.name))
                .filter(Matcher::matches)
                .map(block -> Integer.valueOf(block.group(1)))
                .filter(number -> number != 2)
                .distinct()
                .sorted()
                .map(number -> "SIB" + number)
                .toList();
    }

    SettingException refusal(Element at, String problem) {
        return new SettingException(UserFile.origin(file, at.line), "", problem);
    }

    /** Notes each radio that has a block, with its copies of SIB2. LTE-M's differs from LTE's only by its message. */
    private static void collect(Element element, Technology outer, Map<Technology, List<Element>> found) {
        Technology radio = REDUCED.matcher(element.name).matches() ? Technology.LTE_M : outer;
        if (!BLOCK.matcher(element.name).matches() || element.children.isEmpty()) {
            element.children.forEach(child -> collect(child, radio, found));
            return;
        }
        boolean narrowband =
                radio == Technology.LTE && NARROWBAND.matcher(element.name).matches();
        List<Element> copies =
                found.computeIfAbsent(narrowband ? Technology.NB_IOT : radio, unused -> new ArrayList<>());
        if (SIB2.matcher(element.name).matches()) {
            copies.add(element);
        }
    }
}
