package org.meterwave.testbed.internal.input.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.settings.UserFile;

/**
 * A user's table in CSV, JSON or xlsx, told by its content. Rows are streamed, as often as they are asked for. The
 * header is whichever of the first lines fits best, so a title may stand above it.
 */
public final class Table {
    private final Path file;
    private final Header header;

    private Table(Path file, Header header) {
        this.file = file;
        this.header = header;
    }

    /**
     * Finds the header. If no line fits at all, the first of the widest is taken.
     *
     * @param sheet which of a workbook's sheets or of a JSON file's lists; needed if several fit equally
     * @param fit how many of some headings the caller knows
     */
    public static Table open(Path file, Optional<String> sheet, ToIntFunction<List<String>> fit) {
        List<Header> all = headers(file);
        List<Header> wanted = all.stream()
                .filter(header ->
                        sheet.map(name -> Spelling.same(name, header.sheet())).orElse(true))
                .toList();
        if (wanted.isEmpty() && sheet.isPresent()) {
            throw TextFile.refusal(file, "has no sheet '" + sheet.get() + "'; its sheets are " + sheets(all));
        }
        int[] fits = wanted.stream()
                .mapToInt(header -> fit.applyAsInt(header.headings()))
                .toArray();
        int best = Arrays.stream(fits).max().orElse(0);
        List<Header> fitting = IntStream.range(0, fits.length)
                .filter(i -> fits[i] == best)
                .mapToObj(wanted::get)
                .toList();
        List<Header> rivals = IntStream.range(0, fits.length)
                .filter(i -> fits[i] > 0 && fits[i] >= best - 1)
                .mapToObj(wanted::get)
                .toList();
        if (rivals.stream().map(Header::sheet).distinct().count() > 1) {
            throw TextFile.refusal(
                    file,
                    "has several sheets that could be meant: " + sheets(rivals)
                            + ". Name one with the key sheet if there is one, or save it by itself");
        }
        return new Table(
                file,
                fitting.stream()
                        .reduce((a, b) -> best == 0 && width(b) > width(a) ? b : a)
                        .orElse(new Header("", 0, List.of(), rows -> {})));
    }

    /** Where it is read from. */
    public Path file() {
        return file;
    }

    /** The name of the sheet or list; empty for CSV. */
    public String sheet() {
        return header.sheet();
    }

    /** The headings as written. */
    public List<String> headings() {
        return header.headings();
    }

    /** The headings that are not blank, and that no column was placed at. */
    public List<String> unused(Map<Column, Integer> places) {
        return IntStream.range(0, headings().size())
                .filter(i -> !places.containsValue(i))
                .mapToObj(headings()::get)
                .filter(heading -> !heading.isBlank())
                .toList();
    }

    /** Which heading was taken for what, as in {@code {feeder: Circuit, time: Start}}. */
    public String describe(Map<Column, Integer> places) {
        return places.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(place -> place.getKey().name() + ": " + quoted(headings().get(place.getValue())))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** The place of a heading that the user has named. */
    public int placeOf(String heading, String key) {
        int exact = headings().indexOf(Header.clean(heading));
        return exact >= 0
                ? exact
                : IntStream.range(0, headings().size())
                        .filter(i -> Spelling.same(headings().get(i), heading))
                        .findFirst()
                        .orElseThrow(() -> refusal("has no column '" + heading + "', which " + key + " names"
                                + Spelling.nearest(heading, unused(Map.of()))
                                        .map(near -> "; the nearest is " + near)
                                        .orElse("")));
    }

    /** An exception to throw for a problem with the header. */
    public SettingException refusal(String problem) {
        return new SettingException(TextFile.origin(file, header.line()), "", problem);
    }

    /**
     * Hands over each row that is not empty, for as long as {@code each} returns true.
     *
     * @param malformed gets the refusal of a row that does not fit the header, and may throw it
     */
    public void read(Map<Column, Integer> places, Consumer<SettingException> malformed, Predicate<Row> each) {
        int width = headings().size();
        try {
            header.body().read((line, cells) -> {
                int filled = cells.size();
                while (filled > 0 && cells.get(filled - 1).isEmpty()) {
                    filled--;
                }
                if (filled > width || (filled == 1 && cells.size() == 1 && places.size() > 1)) {
                    malformed.accept(new SettingException(
                            TextFile.origin(file, line),
                            "",
                            filled > width
                                    ? "has " + cells.size() + " cells under " + width
                                            + " headings; quote a value that contains the separator"
                                    : "has one cell under " + width
                                            + " headings; delete the line if it is a note, or else"
                                            + " add the separators"));
                    return true;
                }
                return filled == 0 || each.test(new Row(file, line, places, cells));
            });
        } catch (IOException e) {
            throw UserFile.unreadable(file, e);
        }
    }

    private static List<Header> headers(Path file) {
        try {
            Bytes bytes = new Bytes(file);
            if (UserFile.startsWith(bytes.head(), 'P', 'K', 3, 4)) {
                return new Workbook(file).headers();
            } else if (UserFile.startsWith(bytes.head(), 0xd0, 0xcf, 0x11, 0xe0)) {
                throw TextFile.refusal(file, "is an old xls workbook, or one with a password; save it as xlsx or CSV");
            }
            Charset charset = bytes.charset();
            try (BufferedReader text = bytes.text(charset)) {
                return JsonLists.isJson(text)
                        ? new JsonLists(file, bytes, charset).headers()
                        : new SeparatedText(file, bytes, charset).headers();
            }
        } catch (IOException e) {
            throw UserFile.unreadable(file, e);
        }
    }

    private static long width(Header header) {
        return header.headings().stream().filter(heading -> !heading.isEmpty()).count();
    }

    private static String sheets(List<Header> headers) {
        return headers.stream().map(Header::sheet).distinct().collect(Collectors.joining(", "));
    }

    /** A heading as a scenario must write it. */
    private static String quoted(String heading) {
        return heading.matches("\\p{L}[\\p{L}\\d_ .]*") ? heading : "'" + heading.replace("'", "''") + "'";
    }
}
