package org.meterwave.testbed.internal.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.nbiot.NbIotRadio;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.check.Check;

class ScenarioSourceTest {
    private static final Path FILE = Path.of("plans", "town.yaml");

    @Test
    void textThatNoFileCouldBeNamedReferencesNone() {
        // Half a surrogate pair can be encoded in no locale, just as an umlaut cannot in that of a bare container.
        assertThat(ScenarioSource.defaults()
                        .with("name=Z" + Character.MIN_HIGH_SURROGATE + "rich")
                        .referencedFiles())
                .isEmpty();
    }

    @Test
    void aScenarioIsNamedAfterItsFileAndFindsFilesBesideIt() {
        Scenario scenario =
                ScenarioSource.parse("meters: {file: fleet.csv}", FILE).scenario();

        assertThat(scenario.name()).isEqualTo("town");
        assertThat(scenario.meters().file()).contains(Path.of("plans", "fleet.csv"));
    }

    @Test
    void assignmentsReplaceKeysAndAddListItems() {
        Scenario scenario = ScenarioSource.parse("duration: 1h\nmeters: {count: 5}", FILE)
                .with("meters.count=7", "checks.0={of: poll, within: 2s}", "checks[0].share=90%")
                .scenario();

        assertThat(scenario.duration()).hasHours(1);
        assertThat(scenario.meters().count()).contains(7);
        assertThat(scenario.checks()).containsExactly(Check.within("poll", Duration.ofSeconds(2), 0.9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            seed: 1/meters:/  cont: 5           | town.yaml:3: meters.cont: unknown key; the nearest is meters.count
            seed: 1/duration: 60                | town.yaml:2: duration: '60' needs a unit, as in 60s
            seed: 1/seed: 2                     | town.yaml:2: seed: is set twice
            radio: {technology: 5g}             | town.yaml:1: radio.technology: '5g' is not one of lte
            radio: lte                          | town.yaml:1: radio: should be a section with keys, such as technology
            meters: {count: -1}                 | town.yaml:1: meters.count: -1 is below the minimum, 0
            checks:/- within: 1s/- of: poll     | town.yaml:3: checks[1].class: a check needs a class
            checks:/- {of: pol, within: 1s}     | town.yaml:2: checks[0].of: there is no flow 'pol'; the nearest is poll
            checks: [{class: TT1, share: 120%}] | checks[0].share: 120% is not between 0% and 100%
            seed: 1/meters: {count: 5/name: x   | town.yaml:3: not valid YAML
            meters: {file: a}/cells: {meters: 5}| town.yaml:2: cells[0].meters: cannot be set beside meters.file
            seed: 1/---/seed: 2                 | a second YAML document
            `# only a comment`                  | town.yaml: is empty
            """)
    void aMistakeNamesItsLineAndCause(String lines, String message) {
        assertThatThrownBy(() ->
                        ScenarioSource.parse(lines.replace('/', '\n'), FILE).scenario())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aKeyOfAnItemPastTheEndIsRefusedAsAMiscount() {
        ScenarioSource two = ScenarioSource.parse("cells: [{name: town}, {name: farms}]", FILE);

        assertThatThrownBy(() -> two.with("cells.2.meters=3"))
                .hasMessage("--set cells.2.meters=3: cells.2.meters: there is no item 2; counted from 0, the last is 1."
                        + " To add one, give it whole: cells.2={...}");
        assertThat(two.with("cells.2={meters: 3}").scenario().cells()).hasSize(3);
    }

    @Test
    void theOneCellOfAScenarioThatListsNoneIsItemZero() {
        assertThat(ScenarioSource.defaults().with("cells.0.copies=4").scenario().cells())
                .extracting(CellSettings::copies)
                .containsExactly(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            radio={technology: NB-IoT, bandwidth: 5MHz} | for technology nb-iot; it belongs to lte, lte-m, wimax;
            cells.0.radio.Random-Access.codes=8         | for technology lte; it belongs to wimax; the nearest
            traffic.0={type: poisson, users: 5}         | for type poisson; it belongs to background; the nearest
            """)
    void aKeyOfAnotherTechnologyOrTypeIsSaidToBeSo(String assignment, String remark) {
        assertThatThrownBy(() -> ScenarioSource.defaults().with(assignment).scenario())
                .hasMessageContaining("unknown key " + remark);
    }

    /** The last would else be read as a key of the top level. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            seed: 1/duration:~10s/name: x    | 2 | 10
            meters:/  count:~5/name: x       | 2 | 9
            checks:/  -~of: poll/name: x     | 2 | 4
            checks:/- {of: poll, within:~2s} | 2 | 21
            seed: 1/mdms:/~~duration: 10s    | 3 | 1
            """)
    void aNoBreakSpaceWhereYamlNeedsASpaceIsNamed(String lines, int line, int column) {
        assertThatThrownBy(() -> ScenarioSource.parse(lines.replace('/', '\n').replace('~', '\u00A0'), FILE))
                .hasMessageContaining("town.yaml:%d: column %d holds a no-break space (U+00A0)", line, column);
    }

    @Test
    void aNoBreakSpaceInAValueOrACommentIsNoMistake() {
        String yaml = "# note:~a\nname: Zone:~Nord,~Sud\nduration: 2~min # {see:~b}".replace('~', '\u00A0');

        Scenario scenario = ScenarioSource.parse(yaml, FILE).scenario();

        assertThat(scenario.name()).isEqualTo("Zone:\u00A0Nord,\u00A0Sud");
        assertThat(scenario.duration()).hasMinutes(2);
    }

    @Test
    void aMistakeInAnAssignmentNamesTheAssignment() {
        assertThatThrownBy(() ->
                        ScenarioSource.defaults().with("meters.count=many").scenario())
                .hasMessage("--set meters.count=many: meters.count: 'many' is not a number");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "windows-1252, false"
    })
    void aScenarioIsTheSameHoweverItWasSavedAndSpelt(String charset, boolean mark, @TempDir Path folder)
            throws IOException {
        String text = "Name: Zürich €\r\n\r\nDuration: 1,5 h\r\nWarm-Up: 1 min\r\nradio:\r\n  technology: NB-IoT \r\n";
        Path file =
                Files.writeString(folder.resolve("town.yaml"), (mark ? "\uFEFF" : "") + text, Charset.forName(charset));

        Scenario scenario = ScenarioSource.read(file).scenario();

        assertThat(scenario.name()).isEqualTo("Zürich €");
        assertThat(scenario.duration()).hasMinutes(90);
        assertThat(scenario.warmUp()).hasSeconds(60);
        assertThat(scenario.radio()).isInstanceOf(NbIotRadio.class);
    }

    @Test
    void aScenarioBeyondTheLimitsIsRefused(@TempDir Path folder) throws IOException {
        Path large = Files.writeString(folder.resolve("large.yaml"), "#".repeat((2 << 20) + 1));

        assertThatThrownBy(() -> ScenarioSource.read(large)).hasMessageEndingWith("larger than the limit of 2 MiB");
        assertThatThrownBy(() -> ScenarioSource.parse("name: " + "[".repeat(100_000), FILE)
                        .scenario())
                .hasMessageContaining("town.yaml:1: nested deeper than the limit of 32 levels");
        assertThatThrownBy(
                        () -> ScenarioSource.parse("name: &a x\nseed: *a", FILE).scenario())
                .hasMessageContaining("town.yaml:2: YAML aliases (*a) are not supported");
    }
}
