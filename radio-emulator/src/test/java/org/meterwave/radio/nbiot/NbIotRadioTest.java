package org.meterwave.radio.nbiot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;

class NbIotRadioTest {
    @ParameterizedTest
    @CsvSource({"40, 0.32", "80, 0.25", "160, 0.21", "320, 0.19"})
    void theNprachTakesTheShareOfNairsTable62(int periodMs, double share) {
        Bench bench = new Bench("random_access.interval=" + periodMs + "ms,160ms,320ms");
        assertThat(1 - bench.cell.anchor.carrier.uplink.usableShare()).isCloseTo(share, within(0.01));
    }

    @Test
    void aSingleToneAtSixDecibelsHasMcsFive() {
        // Noise on 3.75 kHz is -174 + 35.7 + 3 dBm, so 23 dBm arrive 6 dB above it after 152.2 dB.
        LinkBudget budget = Bench.bare().meter(152.2).budget();
        assertThat(budget.uplinkSinrDb()).isCloseTo(6, within(0.1));
        assertThat(budget.uplinkMcs()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"in-band, 21.4, 10", "guard-band, 21.4, 12", "stand-alone, 29.4, 12"})
    void theDeploymentSetsTheDownlinksPowerAndHighestMcs(String deployment, double sinrDb, int mcs) {
        // 35 or 43 dBm, less 130 dB, over noise of -174 + 52.6 + 5 dBm.
        LinkBudget budget = Bench.bare("deployment=" + deployment).meter(130).budget();
        assertThat(budget.downlinkSinrDb()).isCloseTo(sinrDb, within(0.1));
        assertThat(budget.downlinkMcs()).isEqualTo(mcs);
    }

    @ParameterizedTest
    @CsvSource({"dense-urban, 164", "urban, 1299", "suburban, 1035", "rural, 812"})
    void aCellHasTheHouseholdsOfAThirdOfItsSite(String environment, int households) {
        // The density times the square of the site distance times sqrt(3) / 6.
        assertThat(new Bench("environment=" + environment).cell.households()).hasValue(households);
    }

    @Test
    void metersLieInFrontOfTheAntennaWithinOneSiteDistance() {
        List<Link> meters = Stream.generate(new Bench()::meter).limit(1000).toList();
        assertThat(meters)
                .allMatch(meter -> meter.position().distanceM() <= 1732.001
                        && Math.abs(meter.position().azimuthDeg()) <= 60.001);
    }

    @Test
    void buildingsLoseWhatTheirWallsAndFloorsAddUpTo() {
        // Outer walls: 0.25 x 7.5 + 0.65 x 15 + 0.1 x 21 = 13.7 dB. Indoors, the greater of walls and depth averages
        // 4.5, 7.6, 14.0 and 21.0 dB behind 0 to 3 walls: 10.5 dB. Floors give back 3 dB.
        RandomStream random = new Seed(1).stream("walls");
        double meanDb = IntStream.range(0, 20_000)
                .mapToDouble(i -> Environment.URBAN.buildings.drawLossDb(random))
                .average()
                .orElseThrow();
        assertThat(meanDb).isCloseTo(21.2, within(0.2));
    }

    @Test
    void onlyMetersAreBehindWalls() {
        assertThat(meanLossDb(Terminal.Kind.HANDSET)).isEqualTo(meanLossDb(Terminal.Kind.GRID_DEVICE));
        assertThat(meanLossDb(Terminal.Kind.METER) - meanLossDb(Terminal.Kind.HANDSET))
                .isCloseTo(21.2, within(1.5));
    }

    private static double meanLossDb(Terminal.Kind kind) {
        Bench bench = new Bench("link.fading=false");
        return IntStream.range(0, 500)
                .mapToDouble(i ->
                        bench.cell.attach(Terminal.of("d" + i, kind)).budget().couplingLossDb())
                .average()
                .orElseThrow();
    }

    @Test
    void aDeviceKeepsTheGivenPlaceOnAnySideOfTheSite() {
        Link meter =
                new Bench().cell.attach(Terminal.of("west", Terminal.Kind.METER).at(new Position(-300, 100)));
        assertThat(meter.position()).isEqualTo(new Position(-300, 100));
        assertThat(meter.budget().inCoverage()).isTrue();
    }

    @Test
    void busyNeighboursLowerTheSinrBothWays() {
        LinkBudget quiet = new Bench("link.neighbour_load=1%").meter(125).budget();
        LinkBudget busy = new Bench("link.neighbour_load=100%").meter(125).budget();
        assertThat(busy.downlinkSinrDb()).isLessThan(quiet.downlinkSinrDb());
        assertThat(busy.uplinkSinrDb()).isLessThan(quiet.uplinkSinrDb() - 10);
    }

    @Test
    void dueDatesAndProcessingTimesRankAsInNairsEquations() {
        assertThat(Ranking.EDDF.priority(30, 120, 20)).isCloseTo(30.0 / 90, within(1e-12));
        assertThat(Ranking.SPTF.priority(30, 120, 20)).isCloseTo(1.0 / 20, within(1e-12));
        assertThat(Ranking.EDDF_SPTF.priority(30, 120, 20)).isCloseTo(30.0 / (90 * 20), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            random_access.attempts=19               | random_access.attempts: needs three values
            random_access.interval=50ms,160ms,320ms | random_access.interval: should be 40, 80
            random_access.repetitions=16,4,32       | random_access.repetitions[0]: last 90 ms
            random_access.subcarriers=36,12,12      | two levels overlap
            random_access.subcarriers=24,12,24      | run past the carrier
            control.max_repetitions=2,8,8           | control.period_factor[0]: times max_repetitions is 3.0
            control.max_repetitions=6,8,8           | power of two
            paging.edrx_cycle=30s                   | paging.edrx_cycle: should be a multiple
            core_delay=61s                          | 1min
            queue_limit=2000MB                      | 1000MB
            """)
    void anImpossibleSettingIsRefusedWithItsCause(String assignment, String message) {
        assertThatThrownBy(() -> Binder.of(NbIotRadio.class, assignment))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }
}
