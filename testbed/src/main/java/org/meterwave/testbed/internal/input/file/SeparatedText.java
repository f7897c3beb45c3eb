package org.meterwave.testbed.internal.input.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.meterwave.settings.SettingException;

/** CSV, whose separator may be a comma, a semicolon, a tab or a bar. */
final class SeparatedText {
    private static final String SEPARATORS = ",;\t|";
    private static final int MAX_TOP_CHARS = 4 << 20;
    private static final int MAX_HEADING_CHARS = 100;
    private static final int MAX_HEADER_LINES = 12;
    private static final CsvFactory FACTORY =
            CsvFactory.builder().enable(CsvParser.Feature.TRIM_SPACES).build();

    private final Path file;
    private final Bytes bytes;
    private final Charset charset;

    SeparatedText(Path file, Bytes bytes, Charset charset) {
        this.file = file;
        this.bytes = bytes;
        this.charset = charset;
    }

    /** Each of the first lines, under each separator. */
    List<Header> headers() throws IOException {
        List<String> top = top();
        List<Header> headers = new ArrayList<>();
        for (int first = 0; first < top.size(); first++) {
            int end = end(top, first);
            String line = String.join(" ", top.subList(first, end));
            for (int s = 0; s < SEPARATORS.length(); s++) {
                char separator = SEPARATORS.charAt(s);
                if (s == 0 || line.indexOf(separator) >= 0) {
                    headers.add(
                            new Header("", first + 1, headings(line, separator), rows -> read(end, separator, rows)));
                }
            }
        }
        return headers;
    }

    private List<String> top() throws IOException {
        StringBuilder top = new StringBuilder();
        try (BufferedReader text = bytes.text(charset)) {
            int lines = 0;
            for (int c = text.read();
                    c >= 0 && top.length() < MAX_TOP_CHARS && lines < Header.MAX_TITLE_LINES;
                    c = text.read()) {
                top.append((char) c);
                lines += c == '\n' ? 1 : 0;
            }
        }
        return top.toString().lines().limit(Header.MAX_TITLE_LINES).toList();
    }

    /** A spreadsheet quotes a heading that has a line break in it. A quote that is never closed is a title's. */
    private static int end(List<String> top, int first) {
        long quotes = 0;
        for (int i = first; i < Math.min(top.size(), first + MAX_HEADER_LINES); i++) {
            quotes += top.get(i).chars().filter(c -> c == '"').count();
            if (quotes % 2 == 0) {
                return i + 1;
            }
        }
        return first + 1;
    }

    /** A header is split by hand, as the wrong separator is no error here. */
    private static List<String> headings(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(Header.clean(cell.toString()));
                cell.setLength(0);
            } else if (cell.length() < MAX_HEADING_CHARS) {
                cell.append(c);
            }
        }
        cells.add(Header.clean(cell.toString()));
        return cells;
    }

    private void read(int linesAbove, char separator, Header.Rows rows) throws IOException {
        int line = linesAbove;
        try (BufferedReader text = bytes.text(charset)) {
            for (int skipped = 0; skipped < linesAbove; skipped++) {
                text.readLine();
            }
            try (CsvParser parser = FACTORY.createParser(text)) {
                parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
                while (parser.nextToken() != null) {
                    line = linesAbove + parser.currentLocation().getLineNr();
                    List<String> cells = new ArrayList<>();
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        cells.add(Header.clean(parser.getText()));
                        if (cells.size() > MAX_TOP_CHARS) {
                            throw new SettingException(
                                    TextFile.origin(file, line), "", "has millions of cells in one line");
                        }
                    }
                    if (!rows.accept(line, cells)) {
                        return;
                    }
                }
            }
        } catch (JsonProcessingException e) {
            throw new SettingException(TextFile.origin(file, line), "", "not valid CSV: " + e.getOriginalMessage());
        }
    }
}
