package org.meterwave.testbed.internal.input.file;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.meterwave.settings.Origin;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;
import org.meterwave.testbed.internal.text.Format;

/** One row of a user's table. Whatever is wrong with a cell is refused with the file, the line and the column. */
public final class Row {
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "--", "?", "\\n", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "unknown", "ongoing");

    private final Path file;
    private final int line;
    private final Map<Column, Integer> places;
    private final List<String> cells;

    Row(Path file, int line, Map<Column, Integer> places, List<String> cells) {
        this.file = file;
        this.line = line;
        this.places = places;
        this.cells = cells;
    }

    /** A cell's text; empty if the cell is blank or the file lacks the column. */
    public Optional<String> text(Column column) {
        Integer place = places.get(column);
        return place == null || place >= cells.size() || cells.get(place).isEmpty()
                ? Optional.empty()
                : Optional.of(unguard(cells.get(place)));
    }

    /** The text at a place in the row, whether or not a column was taken from there. */
    public String cell(int place) {
        return place < cells.size() ? unguard(cells.get(place)) : "";
    }

    /** Its line in the file. */
    public int line() {
        return line;
    }

    /** Takes off the apostrophe that keeps a spreadsheet from running a cell. */
    private static String unguard(String cell) {
        return cell.startsWith("'") && Format.isFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** As {@link #text}, but also empty for a word that stands for no value, such as NULL. */
    public Optional<String> value(Column column) {
        return text(column).filter(text -> !isNoValue(text));
    }

    /** Whether a cell is blank, or holds what databases and people write for that. */
    public static boolean isNoValue(String text) {
        return text.length() <= 7 && NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
    }

    /** The text of a cell that must not be blank. */
    public String required(Column column) {
        return text(column).orElseThrow(() -> refusal(column, "is empty"));
    }

    /** A plain number, with a decimal point or a decimal comma. */
    public Optional<Double> number(Column column) {
        return parsed(column, text -> Quantities.parse(text, Unit.NONE));
    }

    /** A cell as a parser reads it. The parser refuses by throwing an {@code IllegalArgumentException}. */
    public <T> Optional<T> parsed(Column column, Function<String, T> parser) {
        try {
            return text(column).map(parser);
        } catch (IllegalArgumentException e) {
            throw refusal(column, String.valueOf(e.getMessage()));
        }
    }

    /** An exception to throw for a problem with a cell. */
    public SettingException refusal(Column column, String problem) {
        return new SettingException(origin(), column.name(), problem);
    }

    /** The file and line. */
    public Origin origin() {
        return TextFile.origin(file, line);
    }
}
