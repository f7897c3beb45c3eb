package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.tests.Cli;

/** A cell's own radio and count take the place of the scenario's, and never in silence where that could mislead. */
class CellsOwnKeysTest {
    private static final String TOWN = "{name: town, meters: 1, radio: {technology: nb-iot, preset: commercial}}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --set radio.bandwidth=10MHz          | radio        | cells.0.radio
            run --set Radio.Technology=wimax         | radio        | cells.0.radio
            serve --set meters.count=2               | meters.count | cells.0.meters
            sweep --vary radio.technology=lte,wimax  | radio        | cells.0.radio
            sweep --find-max meters.count=1..9       | meters.count | cells.0.meters
            """)
    void aChangeThatReachesNoCellIsRefused(String command, String key, String instead) throws IOException {
        Cli cli = run("cells: [" + TOWN + "]", command);

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).hasLineCount(1).contains(key + ": has no effect, as every cell has its own", instead);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --set radio.bandwidth=10MHz                   | radio        | cells.1.radio
            sweep --seeds 1 --vary radio.bandwidth=5MHz,10MHz | radio        | cells.1.radio
            sweep --seeds 1 --vary meters.count=1,2           | meters.count | cells.1.meters
            """)
    void aChangeThatReachesSomeCellsGetsOneWarning(String command, String key, String instead) throws IOException {
        Cli cli = run("cells: [{name: farms}, " + TOWN + "]", command);

        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(warnings(cli))
                .singleElement()
                .asString()
                .contains("changing " + key + " has no effect on the cells that have their own (town)", instead);
    }

    @Test
    void aSectionThatNoCellUsesGetsAWarningWithItsLine() throws IOException {
        assertThat(warnings(run("radio: {bandwidth: 10MHz}\ncells: [" + TOWN + "]", "run")))
                .singleElement()
                .asString()
                .contains("region.yaml:1: radio: has no effect");
    }

    @Test
    void aSectionForTheOtherCellsAndAChangeToACellsOwnGetNone() throws IOException {
        Cli cli = run(
                "radio: {bandwidth: 10MHz}\ncells: [{name: farms}, " + TOWN + "]",
                "run --set cells.1.radio.environment=rural --set meters.hold_up=5s");

        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(warnings(cli)).isEmpty();
    }

    private Cli run(String yaml, String command) throws IOException {
        Path scenario = Files.writeString(folder.resolve("region.yaml"), yaml + "\nduration: 1s\nmdms: {enabled: no}");
        return Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of(scenario, "--out", folder.resolve("out")))
                .toArray());
    }

    private static Stream<String> warnings(Cli cli) {
        return cli.err().lines().filter(line -> line.startsWith("warning: "));
    }
}
