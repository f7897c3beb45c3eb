package org.meterwave.testbed.internal.input.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.output.file.CsvWriter;

class CsvFileTest {
    private static final Column ID = Column.required("meter_id", "meter");
    private static final Column LOSS = Column.optional("loss_db");
    private static final String PLAIN = "meter_id,loss_db\n007,135.5\nZoë,\n";

    @TempDir
    Path folder;

    static Stream<Arguments> sameTable() {
        return Stream.of(
                argumentSet("plain", PLAIN, "UTF-8"),
                argumentSet("byte-order mark", "\uFEFF" + PLAIN, "UTF-8"),
                argumentSet("UTF-16", PLAIN, "UTF-16"),
                argumentSet("UTF-16 with no mark", PLAIN, "UTF-16LE"),
                argumentSet("Windows", PLAIN.replace("\n", "\r\n"), "windows-1252"),
                argumentSet("continental", "sep=;\nMeter;Loss (dB)\n007;135,5\nZoë;\n", "UTF-8"),
                argumentSet(
                        "titled", "Fleet, north\n\n METER ID \tnote\tLOSS_DB\n\t\t\n007\tx\t135.5\n\nZoë\t", "UTF-8"),
                argumentSet("accent apart", Normalizer.normalize(PLAIN, Normalizer.Form.NFD), "UTF-8"),
                argumentSet("heading of two lines", "\"Meter\nID\",loss_db\n007,135.5\nZoë,\n", "UTF-8"),
                argumentSet(
                        "JSON",
                        "[{'meter': '007', 'loss_db': 135.5}, {'meter': 'Zoë', 'loss_db': null}]".replace('\'', '"'),
                        "UTF-16"),
                argumentSet(
                        "JSON lines",
                        "{'meter': '007', 'loss_db': 135.5}\n{'meter': 'Zoë'}".replace('\'', '"'),
                        "UTF-8"),
                argumentSet(
                        "ArcGIS",
                        ("{'fields': [{'name': 'meter'}], 'features': [{'attributes': {'meter': '007',"
                                        + " 'loss_db': 135.5}},"
                                        + " {'attributes': {'meter': 'Zoë'}}]}")
                                .replace('\'', '"'),
                        "UTF-8"),
                argumentSet("quoted", "\"meter_id\",\"loss_db\"\n\"007\", \"135,5\"\n Zoë ,,\n", "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("sameTable")
    void readsATableHoweverItWasSaved(String text, String charset) throws IOException {
        assertThat(read(Files.writeString(folder.resolve("a.csv"), text, Charset.forName(charset))))
                .containsExactly("007=135.5", "Zoë=none");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name,loss_db/A,1             | a.csv: has no header line with the columns meter_id
            title/meter_id,loss_db//A,x  | a.csv:4: loss_db: 'x' is not a number
            meter_id,loss_db/A,1/B,135,5 | a.csv:3: has 3 cells under 2 headings
            meter_id;loss_db/A;1,355     | a.csv:2: loss_db: '1,355' is ambiguous
            meter_id,loss_db/,1          | a.csv:2: meter_id: is empty
            meter_id,loss_db/A,1/The end | a.csv:3: has one cell under 2 headings
            meter_id,meter/A,B           | a.csv:1: has two columns for meter_id
            meter_id,loss_db/"A,1        | a.csv:2: not valid CSV
            """)
    void aMistakeNamesItsLineAndCause(String lines, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), lines.replace('/', '\n'));

        assertThatThrownBy(() -> read(file))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMisspeltHeadingShowsAsOnePassedOverAndOneAbsent() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "meter_id,los_db,\nA,120,\n");

        assertThat(CsvFile.read(file, List.of(ID, LOSS), row -> {}))
                .isEqualTo(new CsvFile.Unmatched(List.of("los_db"), List.of("loss_db")));
    }

    @Test
    void textIsWrittenSoThatNoSpreadsheetRunsItAndIsReadBackWhole() throws IOException {
        Path file = folder.resolve("a.csv");
        try (CsvWriter csv = new CsvWriter(file, List.of("meter_id", "loss_db"))) {
            csv.text("=1+1").scaled(-1_050, 3).endRow();
            csv.text("a,\"é\"").scaled(20, 6).endRow();
            csv.text("b").rounded(1200.004, 2).endRow();
        }

        assertThat(Files.readString(file))
                .isEqualTo("meter_id,loss_db\n'=1+1,-1.05\n\"a,\"\"é\"\"\",0.00002\nb,1200\n");
        assertThat(read(file)).containsExactly("=1+1=-1.05", "a,\"é\"=2.0E-5", "b=1200.0");
    }

    @Test
    void aLargeFileThatIsNotTextIsRefusedAtItsStart() throws IOException {
        Path file = folder.resolve("a.csv");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(513L << 20);
        }

        assertThatThrownBy(() -> read(file)).hasMessageEndingWith("a.csv: is not a text file; save it as UTF-8 text");
    }

    private static List<String> read(Path file) {
        List<String> rows = new ArrayList<>();
        CsvFile.read(
                file,
                List.of(ID, LOSS),
                row -> rows.add(row.required(ID) + "="
                        + row.number(LOSS).map(String::valueOf).orElse("none")));
        return rows;
    }
}
