package org.meterwave.testbed.internal.input.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meterwave.settings.Spelling;

/** A column that a user's table may or must have. Equal only to itself. */
public final class Column {
    private static final Pattern IGNORED = Pattern.compile("[-_\\h()\\[\\]]");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\d]");

    private final List<String> headings;
    private final List<String> folded;
    private final List<Pattern> usual;
    private final boolean required;

    private Column(List<String> headings, List<Pattern> usual, boolean required) {
        this.headings = headings;
        this.folded = headings.stream().map(Column::fold).toList();
        this.usual = usual;
        this.required = required;
    }

    /** A column that every file must have: its name, then other headings that mean the same. */
    public static Column required(String... headings) {
        return new Column(List.of(headings), List.of(), true);
    }

    /** A column that a file may leave out. */
    public static Column optional(String... headings) {
        return new Column(List.of(headings), List.of(), false);
    }

    /**
     * A copy that falls back on headings that other systems use, the surest first. Each is a pattern for a heading's
     * {@link #letters}. They count only in a file that has none of the column's own headings.
     */
    public Column or(String... patterns) {
        return new Column(
                headings,
                Stream.concat(usual.stream(), Stream.of(patterns).map(Pattern::compile))
                        .toList(),
                required);
    }

    /** A heading's letters and digits, in lower case. */
    public static String letters(String heading) {
        return NOT_A_LETTER.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The name by which messages and docs know it. */
    public String name() {
        return headings.get(0);
    }

    /** Whether a file without it is refused. */
    public boolean required() {
        return required;
    }

    /** Whether a heading may be one of this column's, misspelt. */
    public boolean resembles(String heading) {
        return headings.stream().anyMatch(known -> Spelling.near(known, heading));
    }

    /** Whether a heading is one of its own. "Coupling loss (dB)" is coupling_loss_db. */
    public boolean owns(String heading) {
        return folded.contains(fold(heading));
    }

    /**
     * Finds columns among headings, and gives each heading to one column at most.
     *
     * @param taken the columns that have been placed already
     * @param twice hears of each column that has two of its own headings; the first is taken
     */
    public static Map<Column, Integer> places(
            List<Column> columns, List<String> headings, Map<Column, Integer> taken, Consumer<Column> twice) {
        Map<Column, Integer> places = new LinkedHashMap<>(taken);
        List<String> own = headings.stream().map(Column::fold).toList();
        for (Column column : columns) {
            for (int i = 0; i < own.size() && !taken.containsKey(column); i++) {
                if (column.folded.contains(own.get(i))
                        && !taken.containsValue(i)
                        && places.putIfAbsent(column, i) != null) {
                    twice.accept(column);
                }
            }
        }
        List<String> letters = headings.stream().map(Column::letters).toList();
        for (Column column : columns) {
            for (Pattern pattern : column.usual) {
                for (int i = 0; i < letters.size() && !places.containsKey(column); i++) {
                    if (pattern.matcher(letters.get(i)).matches() && !places.containsValue(i)) {
                        places.put(column, i);
                    }
                }
            }
        }
        return places;
    }

    private static String fold(String heading) {
        return IGNORED.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
