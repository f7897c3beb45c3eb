package org.meterwave.radio.internal.threegpp;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.meterwave.radio.table.Table;
import org.meterwave.settings.Node;
import org.meterwave.settings.Origin;
import org.meterwave.settings.Spelling;

/** A named set of values for a radio's keys. Each radio has them in a table, with the source of every value. */
public enum Preset {
    COMMERCIAL,
    /** The keys' own defaults, for a scenario that would otherwise have a preset. */
    NONE;

    /** One line of such a table. A value with commas is a list. */
    public record Value(String key, String value, String source) {}

    /** Its values for a radio, from the table that lies beside the radio's class. */
    public List<Value> values(Class<?> radio) {
        if (this == NONE) {
            return List.of();
        }
        return Table.lines(radio, Spelling.label(this) + ".txt").stream()
                .map(line -> line.split("\\s*\\|\\s*", -1))
                .map(cells -> new Value(cells[0], cells[1], cells[2]))
                .toList();
    }

    /** The values of the preset that a user has named, as a section of a radio's keys. */
    public static Node.Section section(Class<?> radio, Node.Text name) {
        Preset preset = Arrays.stream(values())
                .filter(each -> Spelling.same(Spelling.label(each), name.text().strip()))
                .findFirst()
                .orElseThrow();
        String place = name.origin().place();
        Origin origin = new Origin(
                (place.isEmpty() ? "" : place + ", ") + "preset " + Spelling.label(preset),
                name.origin().folder());
        Node.Section section = new Node.Section(Map.of(), origin);
        for (Value line : preset.values(radio)) {
            List<Node> items = Arrays.stream(line.value.split(", ", -1))
                    .<Node>map(item -> new Node.Text(item, origin))
                    .toList();
            section = section.with(line.key, items.size() == 1 ? items.get(0) : new Node.Items(items, origin));
        }
        return section;
    }
}
