package org.meterwave.testbed.internal.input.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.meterwave.settings.SettingException;

/**
 * The one reader of users' CSV files. The header is the first line that has every required column, so a title may stand
 * above it; the separator is whichever of comma, semicolon, tab and bar finds the most columns there. Other columns and
 * empty rows are passed over.
 */
public final class CsvFile {
    private static final int LIMIT_MEGABYTES = 512;
    private static final int MAX_TITLE_LINES = 50;
    private static final String SEPARATORS = ",;\t|";

    private final Path file;
    private final List<Column> columns;
    private final String text;

    /**
     * Where there are both, a heading may be misspelt.
     *
     * @param passedOver the file's headings that are no column's
     * @param absent the optional columns that the file lacks
     */
    public record Unmatched(List<String> passedOver, List<String> absent) {}

    private record Header(int line, char separator, List<String> headings, Map<Column, Integer> places) {
        int width() {
            return headings.size();
        }
    }

    @FunctionalInterface
    private interface Lines {
        void accept(int line, List<String> cells);
    }

    private CsvFile(Path file, List<Column> columns) {
        this.file = file;
        this.columns = columns;
        this.text = TextFile.read(file, LIMIT_MEGABYTES).replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Hands over each row below the header, and tells which columns it found no match for. */
    public static Unmatched read(Path file, List<Column> columns, Consumer<Row> each) {
        return new CsvFile(file, columns).read(each);
    }

    private Unmatched read(Consumer<Row> each) {
        Header header = header();
        int start = 0;
        for (int line = 0; line < header.line() && start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            start = end < 0 ? text.length() : end + 1;
        }
        split(text.substring(start), header.separator(), header.line(), (line, cells) -> {
            if (cells.stream().skip(header.width()).anyMatch(cell -> !cell.isEmpty())) {
                throw refusal(
                        line,
                        "has " + cells.size() + " cells under " + header.width()
                                + " headings; quote a value that contains the separator");
            }
            if (cells.size() == 1 && !cells.get(0).isEmpty() && header.places().size() > 1) {
                throw refusal(
                        line,
                        "has one cell under " + header.width()
                                + " headings; delete the line if it is a note, or else add the separators");
            }
            if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                each.accept(new Row(file, line, header.places(), cells));
            }
        });
        return new Unmatched(
                header.headings().stream()
                        .filter(heading ->
                                !heading.isBlank() && columns.stream().noneMatch(c -> c.matches(heading)))
                        .toList(),
                columns.stream()
                        .filter(c -> !header.places().containsKey(c))
                        .map(Column::name)
                        .toList());
    }

    private Header header() {
        List<String> top = text.lines().limit(MAX_TITLE_LINES).toList();
        for (int i = 0; i < top.size(); i++) {
            List<Header> candidates = new ArrayList<>();
            for (int s = 0; s < SEPARATORS.length(); s++) {
                List<String> cells = headings(top.get(i), SEPARATORS.charAt(s));
                if (columns.stream()
                        .filter(Column::required)
                        .allMatch(c -> cells.stream().anyMatch(c::matches))) {
                    candidates.add(new Header(i + 1, SEPARATORS.charAt(s), cells, places(i + 1, cells)));
                }
            }
            if (!candidates.isEmpty()) {
                return candidates.stream()
                        .reduce((a, b) -> b.places().size() > a.places().size() ? b : a)
                        .orElseThrow();
            }
        }
        throw TextFile.refusal(
                file,
                "has no header line with the columns "
                        + columns.stream()
                                .filter(Column::required)
                                .map(Column::name)
                                .collect(Collectors.joining(", ")));
    }

    /** A header is split by hand, as the wrong separator is no error here and headings hold none. */
    private static List<String> headings(String line, char separator) {
        List<String> cells = new ArrayList<>(List.of(""));
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add("");
            } else if (cells.get(cells.size() - 1).length() < 100) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + c);
            }
        }
        return cells;
    }

    private Map<Column, Integer> places(int line, List<String> headings) {
        Map<Column, Integer> places = new HashMap<>();
        for (Column column : columns) {
            for (int i = 0; i < headings.size(); i++) {
                if (column.matches(headings.get(i)) && places.put(column, i) != null) {
                    throw refusal(line, "has two columns for " + column.name());
                }
            }
        }
        return places;
    }

    private void split(String body, char separator, int linesAbove, Lines each) {
        int line = linesAbove;
        CsvFactory factory =
                CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();
        try (CsvParser parser = factory.createParser(body)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            while (parser.nextToken() != null) {
                line = linesAbove + parser.currentLocation().getLineNr();
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    // An accent may be a character of its own, which must not make two names of one.
                    cells.add(Normalizer.normalize(parser.getText(), Normalizer.Form.NFC)
                            .replace('\u00a0', ' ')
                            .strip());
                }
                each.accept(line, cells);
            }
        } catch (JsonProcessingException e) {
            throw refusal(line, "not valid CSV: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SettingException refusal(int line, String problem) {
        return new SettingException(TextFile.origin(file, line), "", problem);
    }
}
