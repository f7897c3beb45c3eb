package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.tests.Needs;

/** A radio that is read from a file must be the radio that the same values give as keys. */
class SystemInformationTest {
    private static final Path OWN = Needs.ROOT.resolve("integration-tests/src/test/resources/org/meterwave/tests/sib");

    private static final Path EXAMPLE = Needs.ROOT.resolve("examples/own-cell.asn");

    /** Thresholds of 35 - 141 and 24 - 141 dBm lie 133 and 144 dB below a reference signal of 27 dBm. */
    private static final String INVENTED_NB_IOT = """
        technology: nb-iot, connection: {t300: 25s}, link: {p0: -85dBm, alpha: 0.8},
        random_access: {level_thresholds: [133dB, 144dB], interval: [160ms, 640ms, 1280ms],
          start: [8ms, 32ms, 256ms], first_subcarrier: [24, 12, 0], subcarriers: [24, 12, 12],
          contention_subcarriers: [20, 10, 8], attempts: [5, 4, 3], total_attempts: 20, repetitions: [1, 8, 32],
          response_window: [10, 8, 5], contention_timer: [32, 16, 8]},
        control: {max_repetitions: [4, 32, 256], period_factor: [4, 1.5, 2], offset: [0.25, 0.125, 0]},
        paging: {cycle: 5120ms, occasions: 8, max_repetitions: 64}""";

    @TempDir
    Path folder;

    @Test
    void valueNotationIsReadAmongOtherLinesOnOneLineAndRepeated() throws IOException {
        String log = Files.readString(EXAMPLE);
        String oneLine = log.substring(log.indexOf('\n')).replaceAll("\\s+", " ");
        for (String text : List.of(log, oneLine, log + log, log.replace("\n", "\r\n"))) {
            assertSame(write(text), INVENTED_NB_IOT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lte.txt", "lte.json"})
    void lteTakesTheBarringOfDataAndSaysWhatItRounds(String name) {
        assertSame(OWN.resolve(name), """
        technology: lte, bandwidth: 3MHz, connection: {t300: 400ms}, link: {p0: -90dBm, alpha: 0.9},
        random_access: {configuration: 4, preambles: 40, attempts: 8, response_window: 5ms, contention_timer: 32ms},
        paging: {cycle: 2560ms}, barring: {factor: 60%, time: 16s, meters_only: false}""");
        assertThat(source("lte", OWN.resolve(name)).warnings())
                .anyMatch(line -> line.endsWith("paging.occasions_per_frame would be 0.5, but the model takes 1 to 4"))
                .anyMatch(line -> line.endsWith("passed over ac-BarringForMO-Signalling"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "es-nbiot-a.wireshark.txt | 320ms, 640ms, 1280ms | 8ms, 512ms, 128ms",
                "es-nbiot-b.wireshark.txt | 640ms, 640ms, 640ms | 8ms, 64ms, 128ms",
                "es-nbiot-b.tshark.json | 640ms, 640ms, 640ms | 8ms, 64ms, 128ms"
            })
    void spanishNbIotCellsLoad(String name, String intervals, String starts) {
        assertSame(Needs.shared("samples/sib/" + name), """
        technology: nb-iot, connection: {t300: 60s}, link: {p0: -105dBm, alpha: 1},
        random_access: {level_thresholds: [134dB, 144dB], interval: [%s], start: [%s],
          first_subcarrier: [36, 36, 36], subcarriers: [12, 12, 12], attempts: [4, 4, 4], total_attempts: 6,
          repetitions: [2, 8, 32], response_window: [10, 10, 10], contention_timer: [64, 64, 64]},
        control: {max_repetitions: [8, 16, 128], period_factor: [2, 2, 2], offset: [0.125, 0, 0]},
        paging: {cycle: 2560ms, occasions: 16, max_repetitions: 128}""".formatted(intervals, starts));
    }

    @Test
    void aSpanishLteCellLoads() {
        assertSame(Needs.shared("samples/sib/es-lte.wireshark.txt"), """
        technology: lte, bandwidth: 10MHz, connection: {t300: 1s}, link: {p0: -67dBm, alpha: 0.7},
        random_access: {configuration: 19, preambles: 28, attempts: 10, contention_timer: 64ms},
        paging: {cycle: 640ms}""");
    }

    /** Its defaults are that cell's. */
    @Test
    void aSpanishLteMCellLoadsAndChangesNothing() {
        Path dump = Needs.shared("samples/sib/es-ltem.wireshark.txt");
        assertSame(dump, "technology: lte-m");
        assertThat(source("lte-m", dump).warnings())
                .anyMatch(line -> line.contains("random_access.level_thresholds 105dB, random_access.preambles 13/13"));
    }

    @Test
    void anotherLteMCellGivesOtherKeys() throws IOException {
        String dump = Files.readString(Needs.shared("samples/sib/es-ltem.wireshark.txt"))
                .replace("lastPreamble-r13: 30", "lastPreamble-r13: 25")
                .replace("Power: 15 dBm", "Power: 21 dBm")
                .replace("v1 (0)", "v2dot5 (3)")
                .replace("CEmodeA-r13: r16 (1)", "CEmodeA-r13: r32 (2)");
        assertSame(write(dump), """
    technology: lte-m, grants: {uplink_repetitions: [32, 192]},
    random_access: {level_thresholds: [111dB], preambles: [13, 8], control_period_factor: 2.5}""");
    }

    @ParameterizedTest
    @CsvSource({
        "lte, es-ltem.wireshark.txt, LTE-M",
        "lte-m, es-lte.wireshark.txt, LTE",
        "lte, es-ltem-sib1br.wireshark.txt, LTE-M",
        "lte, es-nbiot-b.tshark.json, NB-IoT",
        "nb-iot, es-lte.wireshark.txt, LTE"
    })
    void anotherRadiosBroadcastIsRefused(String technology, String name, String actual) {
        assertThatThrownBy(source(technology, Needs.shared("samples/sib/" + name))::scenario)
                .hasMessageContaining(name + ": is the broadcast of an " + actual + " cell");
    }

    @Test
    void aKeyWinsOverTheFileAndTheFileOverThePreset() {
        ScenarioSource source = source("lte", OWN.resolve("lte.txt"))
                .with("radio.preset=commercial", "radio.random_access.interval=2ms", "radio.link.alpha=1");
        assertThat(source.scenario().radio().toString())
                .contains(
                        "interval=Optional[PT0.002S], configuration=Optional.empty, preambles=40",
                        "p0Dbm=Optional[-90.0], alpha=1.0",
                        "backoffIndicator=SIGNALLED");
        assertThat(source.warnings())
                .anyMatch(line ->
                        line.contains("took connection.t300 400ms, bandwidth 3MHz, random_access.preambles 40,"))
                .anyMatch(line -> line.endsWith("own keys win over random_access.configuration 4, link.alpha 0.9"));
    }

    @Test
    void aRadiosPresetBringsLinuxsTcpUnlessTheScenarioSaysOtherwise() {
        ScenarioSource real = ScenarioSource.defaults().with("cells.0={radio: {preset: commercial}}");
        assertThat(real.scenario().tcp()).isEqualTo(Binder.of(TcpSettings.class, "preset=linux"));
        assertThat(real.with("tcp.min_rto=3s").scenario().tcp())
                .isEqualTo(Binder.of(TcpSettings.class, "preset=linux", "min_rto=3s"));
        assertThat(real.with("tcp.preset=plain").scenario().tcp().timestamps()).isFalse();
        assertThat(ScenarioSource.defaults().scenario().tcp().timestamps()).isFalse();
        ScenarioSource mixed =
                real.with("cells=[{name: a, radio: {preset: none}}, {name: b, radio: {preset: commercial}}]");
        assertThat(mixed.scenario().tcp())
                .as("one commercial cell is enough, whichever comes first")
                .isEqualTo(real.scenario().tcp());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "(?s).+ | meter_id,feeder | : is not a cell's decoded broadcast",
                "sib2-r13 | sib4-r13 | : has no SIB2",
                "(?s)ue-Timers.* | \"\" | :7: SIB2 lacks t300-r13; it is cut short",
                "ms640 | ms641 | :27: nprach-Periodicity-r13: 'ms641' is not one of ms40, ms80,",
                "35, 24 | 35 | :7: SIB2 has 1 of rsrp-ThresholdsPrachInfoList-r13, where 2 should be",
                "nprach-Periodicity-r13 ms1280, | \"\" | :7: this cell has 2 of the three coverage levels",
                "-85 | -185 | :38: radio.link.p0: -185dBm is below the minimum",
                "(?s)(.*)n20,(.*) | $0$1n10,$2 | differ in random_access.total_attempts"
            })
    void whatCannotBeUsedIsRefusedWithItsPlace(String pattern, String replacement, String message) throws IOException {
        Path file = write(Files.readString(EXAMPLE).replaceFirst(pattern, replacement));
        assertThatThrownBy(source("nb-iot", file)::scenario)
                .isInstanceOf(SettingException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("cell.log"), text);
    }

    private static void assertSame(Path file, String keys) {
        Radio written = ScenarioSource.parse("radio: {" + keys.replace('\n', ' ') + "}", Path.of("keys.yaml"))
                .scenario()
                .radio();
        assertThat(source(keys.split("[ ,]", -1)[1], file).scenario().radio())
                .usingRecursiveComparison()
                .ignoringFields("systemInformation")
                .isEqualTo(written);
    }

    private static ScenarioSource source(String technology, Path file) {
        return ScenarioSource.parse(
                "radio: {technology: " + technology + ", system_information: " + file.getFileName() + "}",
                file.resolveSibling("scenario.yaml"));
    }
}
