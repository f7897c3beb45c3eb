package org.meterwave.testbed.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The sheets of an xlsx file (ECMA-376-1, 18), streamed. Only its shared strings are kept in memory. */
final class Workbook {
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_CELL_CHARS = 32_767;
    private static final int STRING_BYTES = 56;
    private static final Pattern ESCAPE = Pattern.compile("_x(00[01]\\p{XDigit})_");

    private final Path file;
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private LocalDateTime dayZero = LocalDateTime.of(1899, 12, 30, 0, 0);
    private long bytesLeft = Runtime.getRuntime().maxMemory() / 3;

    @FunctionalInterface
    private interface Elements {
        /** Takes an element at its start, and returns whether to go on. */
        boolean accept(XMLStreamReader xml) throws XMLStreamException;
    }

    Workbook(Path file) {
        this.file = file;
    }

    /** The first rows of each sheet. */
    List<Header> headers() throws IOException {
        Map<String, String> parts = new HashMap<>();
        scan("xl/_rels/workbook.xml.rels", xml -> {
            String target = attribute(xml, "Target");
            String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            parts.put(attribute(xml, "Id"), part);
            parts.put(attribute(xml, "Type").replaceFirst(".*/", ""), part);
            return true;
        });
        Map<String, String> sheets = new LinkedHashMap<>();
        scan("xl/workbook.xml", xml -> {
            if (xml.getLocalName().equals("sheet")) {
                sheets.put(attribute(xml, "name"), parts.getOrDefault(attribute(xml, "id"), ""));
            } else if (Set.of("1", "true").contains(attribute(xml, "date1904"))) {
                dayZero = LocalDateTime.of(1904, 1, 1, 0, 0);
            }
            return true;
        });
        if (parts.containsKey("sharedStrings")) {
            scan(parts.get("sharedStrings"), this::sharedString);
        }
        if (parts.containsKey("styles")) {
            styles(parts.get("styles"));
        }
        List<Header> headers = new ArrayList<>();
        for (Map.Entry<String, String> sheet : sheets.entrySet()) {
            read(sheet.getValue(), 0, (line, cells) -> {
                List<String> headings =
                        cells.stream().map(cell -> cell.replaceAll("\\s+", " ")).toList();
                headers.add(new Header(sheet.getKey(), line, headings, rows -> read(sheet.getValue(), line, rows)));
                return line < Header.MAX_TITLE_LINES;
            });
        }
        return headers;
    }

    private boolean sharedString(XMLStreamReader xml) throws XMLStreamException {
        if (xml.getLocalName().equals("si")) {
            String text = content(xml);
            strings.add(text);
            bytesLeft -= STRING_BYTES + text.length();
            if (bytesLeft < 0) {
                throw TextFile.refusal(
                        file, "has more text than fits in memory; save the sheet as CSV, which is streamed");
            }
        }
        return true;
    }

    private void styles(String part) throws IOException {
        Map<String, String> codes = new HashMap<>();
        scan(part, xml -> {
            String id = attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
                case "numFmt" -> codes.putIfAbsent(id, attribute(xml, "formatCode"));
                // The formats of cells follow those of named styles.
                case "cellXfs" -> formats.clear();
                case "xf" ->
                    formats.add(id.isEmpty() ? CellFormat.GENERAL : CellFormat.of(Integer.parseInt(id), codes.get(id)));
                default -> {}
            }
            return true;
        });
    }

    private void read(String part, int linesAbove, Header.Rows rows) throws IOException {
        int[] line = {0};
        scan(part, xml -> {
            if (!xml.getLocalName().equals("row")) {
                return true;
            }
            String number = attribute(xml, "r");
            line[0] = number.isEmpty() ? line[0] + 1 : Integer.parseInt(number);
            List<String> cells = new ArrayList<>();
            while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
                int column = Math.min(column(attribute(xml, "r")), MAX_COLUMNS);
                while (cells.size() < column) {
                    cells.add("");
                }
                cells.add(cell(xml));
            }
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            return line[0] <= linesAbove || rows.accept(line[0], cells);
        });
    }

    /** The C of C7, counted from zero. */
    private static int column(String reference) {
        return reference
                        .chars()
                        .takeWhile(c -> c >= 'A' && c <= 'Z')
                        .limit(3)
                        .reduce(0, (sum, c) -> sum * 26 + c - 'A' + 1)
                - 1;
    }

    private String cell(XMLStreamReader xml) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        String stored = content(xml);
        if (stored.isEmpty()) {
            return "";
        } else if (type.equals("s")) {
            return strings.get(Integer.parseInt(stored));
        } else if (type.isEmpty() || type.equals("n")) {
            return (style.isEmpty() || formats.isEmpty() ? CellFormat.GENERAL : formats.get(Integer.parseInt(style)))
                    .show(stored, dayZero);
        }
        return stored;
    }

    /** The value or the text in an element, without formulas and phonetic hints. */
    private static String content(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean wanted = false;
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            xml.next();
            if (xml.isStartElement() || xml.isEndElement()) {
                depth += xml.isStartElement() ? 1 : -1;
                String name = xml.getLocalName();
                phonetic ^= name.equals("rPh");
                wanted = xml.isStartElement() && !phonetic && (name.equals("v") || name.equals("t"));
            } else if (wanted && xml.isCharacters() && text.length() < MAX_CELL_CHARS) {
                text.append(xml.getText());
            }
        }
        return Header.clean(
                text.indexOf("_x") < 0 ? text.toString() : ESCAPE.matcher(text).replaceAll(" "));
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private void scan(String part, Elements each) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            ZipEntry entry = zip.getEntry(part);
            if (entry == null) {
                throw TextFile.refusal(
                        file, "is a zip archive, but no xlsx workbook; unpack it, or save it as xlsx or CSV");
            }
            try (InputStream in = zip.getInputStream(entry)) {
                XMLStreamReader xml = factory.createXMLStreamReader(in);
                boolean more = true;
                while (more && xml.hasNext()) {
                    more = xml.next() != XMLStreamConstants.START_ELEMENT || each.accept(xml);
                }
            }
        } catch (XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
            throw TextFile.refusal(file, "is a damaged workbook: " + part + " cannot be read");
        }
    }
}
