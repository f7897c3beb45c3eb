package org.meterwave.testbed.internal.emulation.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.record.ledger.Outcome;

class EventsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            substations: [South]              | 004 005
            feeders: [Mill, South/1]          | 001 002 004 005
            meters: [003], feeders: [North/1] | 003
            share: 100%                       | 001 002 003 004 005
            lasts: 1min                       | 001 002 003 004 005
            """)
    void anOutageCutsWhatItNamesAndEachMeterGaspsOnceWithinTenSeconds(String keys, String ids) {
        try (Village village = new Village(folder, "events: [{at: 10s, outage: {" + keys + "}}]")) {
            assertThat(village.at(9.999).out()).isEmpty();
            assertThat(village.at(10).out()).containsExactly(ids.split(" "));
            assertThat(village.at(100).datagrams)
                    .allSatisfy(gasp -> assertThat((double) gasp.dueAt() / 1e9).isStrictlyBetween(10.0, 20.0))
                    .extracting(Outcome::device)
                    .containsExactlyInAnyOrder(ids.split(" "));
        }
    }

    @Test
    void halfOfTwoSubstationsIsOneWholeSubstation() {
        try (Village village = new Village(folder, "events: [{at: 1s, outage: {share: 50%}}]")) {
            assertThat(String.join(" ", village.at(1).out())).isIn("001 002 003", "004 005");
        }
    }

    @Test
    void overlappingOutagesEndWithTheLastOrWhenPowerIsRestored() {
        try (Village village = new Village(folder, """
                events:
                  - {at: 10s, outage: {feeders: [Mill], lasts: 100s}}
                  - {at: 20s, outage: {substations: [North], lasts: 30s}}
                  - {at: 60s, restore: {meters: [002]}}""")) {
            assertThat(village.at(49).out()).containsExactly("001", "002", "003");
            assertThat(village.at(50).out()).containsExactly("001", "002");
            assertThat(village.at(109).out()).containsExactly("001");
            assertThat(village.at(110).out()).isEmpty();
        }
    }

    @Test
    void aModemIsOffFromTheEndOfTheHoldUpUntilTheMeterHasBooted() {
        try (Village village = new Village(folder, "events: [{at: 0s, outage: {meters: [001], lasts: 100s}}]")) {
            // Detection takes up to 10 s, the hold-up 60 s and the boot 20 s.
            assertThat(village.at(60).obstacles()).containsOnly("-");
            assertThat(village.at(70).obstacles()).containsExactly("no-power", "-", "-", "-", "-");
            assertThat(village.at(120).obstacles()).startsWith("no-power");
            assertThat(village.at(130).obstacles()).containsOnly("-");
        }
    }

    @Test
    void aConcentratorLosesPowerWithItsSubstationButNotWithAFeederBelowIt() {
        try (Village village = new Village(folder, """
                concentrators: {supply: {hold_up: 0s, detection: 0s}}
                events: [{at: 1s, outage: {feeders: [Mill], substations: [South], lasts: 1min}}]""")) {
            assertThat(village.at(30).obstacles()).containsExactly("-", "-", "-", "no-power", "no-power");
            assertThat(village.datagrams)
                    .map(gasp -> gasp.device() + " " + gasp.cause())
                    .containsExactlyInAnyOrder("001 ", "002 ", "004 no-power", "005 no-power");
            assertThat(village.at(81).obstacles()).containsOnly("-");
        }
    }

    @Test
    void lossesThatOverlapAddUpAndEachEndsByItself() {
        try (Village village = new Village(folder, """
                events:
                  - {at: 10s, degrade: {loss: 20.1dB, lasts: 20s}}
                  - {at: 20s, degrade: {feeders: [Mill], loss: 70.2dB, lasts: 20s}}""")) {
            var link =
                    village.emulation.world().fleet().meters().get(0).device().link();
            assertThat(village.at(25).obstacles()).containsExactly("out-of-coverage", "out-of-coverage", "-", "-", "-");
            assertThat(link.extraLossDb()).isEqualTo(90.3);
            village.at(35);
            assertThat(link.extraLossDb()).isEqualTo(70.2);
            assertThat(village.at(40).obstacles()).containsOnly("-");
            assertThat(link.extraLossDb()).isZero();
        }
    }

    @Test
    void aCellStaysDownUntilItsLastFailureEnds() {
        try (Village village = new Village(folder, """
                events:
                  - {at: 10s, cell_down: {lasts: 20s}}
                  - {at: 20s, cell_down: {cells: [cell], lasts: 20s}}""")) {
            assertThat(village.at(39).obstacles()).containsOnly("cell-down");
            assertThat(village.at(40).obstacles()).containsOnly("-");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            outage: {substations: [Nort]} | outage.substations[0]: no meter is on a substation 'Nort'; the nearest
            outage: {feeders: [Mill, 1]}  | outage.feeders[1]: 2 substations have a feeder '1'
            restore: {meters: [5]}        | restore.meters[0]: the fleet has no meter '5'; the nearest is 005
            cell_down: {cells: [cel]}     | cell_down.cells[0]: there is no cell 'cel'
            degrade: {share: 5%}          | degrade.loss: is required
            ""                            | at: nothing happens then
            """)
    void aMistakeInAnEventNamesItsLine(String keys, String message) {
        assertThatThrownBy(() -> new Village(folder, "events:\n  - {at: 1s, " + keys + "}").close())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("village.yaml:2: events[0]." + message);
    }
}
