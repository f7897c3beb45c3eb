package org.meterwave.radio.wimax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.meterwave.radio.cell.Direction.UPLINK;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Binder;

/** Expected values are from Khan's thesis, unless the test works them out. */
class ClosedFormsTest {
    private static WimaxRadio radio(String... settings) {
        return Binder.of(WimaxRadio.class, settings);
    }

    @ParameterizedTest
    @CsvSource({"METER, 139.17, 137.47, 2170", "GRID_DEVICE, 157.17, 157.47, 8620"})
    void coverageMatchesTable34WithItsNoiseFiguresAndMargins(
            Terminal.Kind kind, double down, double up, double radiusM) {
        WimaxCoverage coverage = WimaxCoverage.of(
                radio("link.base_noise_figure=4dB", "link.device_noise_figure=7dB", "link.fade_margin=0dB"), kind, 8.2);
        assertThat(coverage.downlink().sensitivityDbm()).isCloseTo(-93.37, within(0.01));
        assertThat(coverage.uplink().sensitivityDbm()).isCloseTo(-108.67, within(0.01));
        assertThat(coverage.downlink().allowedLossDb()).isCloseTo(down, within(0.01));
        assertThat(coverage.uplink().allowedLossDb()).isCloseTo(up, within(0.01));
        assertThat(coverage.radiusM()).isCloseTo(radiusM, withinPercentage(0.5));
    }

    @Test
    void aFrameCarriesEightRelayedPacketsOf58Bytes() {
        assertThat(FrameBudget.of(radio(), 48)).isEqualTo(new FrameBudget(47, 6416, 6144, 58, 13, 8));
    }

    @ParameterizedTest
    @CsvSource({"true, false, 10", "false, true, 13", "true, true, 21"})
    void compressionAndPersistenceMakeRoomForMore(boolean rohc, boolean persistent, int streams) {
        // 6416 / (288 + 320), 6144 / 464 and 6144 / 288.
        WimaxRadio radio = radio("header_compression=" + rohc, "persistent_scheduling=" + persistent);
        assertThat(FrameBudget.of(radio, 48).relayedStreams()).isEqualTo(streams);
    }

    @Test
    void aLoneDeviceWaitsOnlyForItsBackoffAndTheNextFrame() {
        ContentionModel model = ContentionModel.of(radio(), 1, Duration.ofSeconds(10));
        assertThat(model.failureProbability()).isZero();
        assertThat(model.throughputPerS()).isCloseTo(0.1, within(1e-12));
        assertThat(model.meanDelayMs()).isCloseTo(2.5 + 7.5 + 5, within(1e-9));
    }

    @Test
    void withOneDetectableCodeTheChannelIsSlottedAloha() {
        // G exp(-G) = 0.25 has the stable root G = 0.3574.
        ContentionModel model = ContentionModel.of(radio(), 100_000, Duration.ofSeconds(2000));
        assertThat(model.codesPerS() / 200).isCloseTo(0.3574, within(1e-4));
        assertThat(model.saturated()).isFalse();
    }

    @Test
    void anOverloadedChannelSaturatesBelowAlohasLimit() {
        ContentionModel model = ContentionModel.of(radio(), 500, Duration.ofMillis(100));
        assertThat(model.saturated()).isTrue();
        assertThat(model.throughputPerS()).isBetween(60.0, 200 / Math.E);
        double silence = 1 - model.codesPerS() / 200 / 500;
        assertThat(model.failureProbability()).isCloseTo(1 - Math.pow(silence, 499), within(1e-9));
    }

    @Test
    void busyDevicesWhoseWindowIsNeverCappedFollowEquation425AsPrinted() {
        ContentionModel model = ContentionModel.of(
                radio("random_access.initial_window=8", "random_access.attempts=9"), 50, Duration.ofMillis(5));

        // q = 1, W0 = m = n = 8 and mu = 1.
        double p = model.failureProbability();
        double alpha = (1 - Math.pow(p, 9)) / (1 - p);
        double beta = (1 - Math.pow(2 * p, 9)) / (1 - 2 * p);
        double tau = alpha / (0.5 * 8 * beta + alpha * (0.5 + 8 * p + (1 - p)));
        assertThat(model.codesPerS() / 200 / 50).isCloseTo(tau, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 8, 1, 0%, 40", "2, 4, 1, 0%, 80", "3, 16, 2, 10%, 300"})
    void theContentionModelAgreesWithTheCell(int detectable, int codes, int channels, String missed, int perSecond) {
        Bench bench = new Bench(
                "random_access.initial_window=8",
                "random_access.detectable_codes=" + detectable,
                "random_access.codes=" + codes,
                "random_access.channels=" + channels,
                "random_access.misdetection=" + missed);
        RandomStream random = new Seed(2).stream("arrivals");
        List<Link> links = Stream.generate(bench::near).limit(2000).toList();
        List<Probe> probes = new ArrayList<>();
        while (probes.size() < 20_000) {
            bench.run(1000 * random.nextExponential() / perSecond);
            probes.add(bench.send(links.get(random.nextInt(2000)), UPLINK, 20));
        }
        bench.run(600_000);
        ContentionModel model =
                ContentionModel.of(bench.radio, 2000, Duration.ofSeconds(2000).dividedBy(perSecond));
        assertThat(1 - 20_000.0 / (double) bench.count(Cell.ACCESS_ATTEMPTS))
                .isCloseTo(model.failureProbability(), within(0.02));
        assertThat(probes.stream()
                        .mapToDouble(probe -> Bench.ms(probe.delays().of(DelayPart.RANDOM_ACCESS)))
                        .average()
                        .orElseThrow())
                .isCloseTo(model.meanDelayMs(), withinPercentage(10));
    }

    @Test
    void whatPreEqualisationLeavesSumsToTheVarianceOfFigureC1() {
        assertThat(144 * Binder.of(CodeDetection.class).residualVariance()).isCloseTo(2.1272, withinPercentage(1));
    }

    @Test
    void preEqualisedStandardCodesGiveTheEightThatTheThesisAssumes() {
        assertThat(Binder.of(CodeDetection.class).detectableCodes(0.9)).isEqualTo(8);
    }

    @Test
    void hadamardCodesAreDetectedMoreOftenThanTheStandardsAndNoiseHarmsThem() {
        CodeDetection hadamard = Binder.of(CodeDetection.class, "codes=hadamard");
        assertThat(hadamard.probability(12))
                .isGreaterThan(Binder.of(CodeDetection.class).probability(12))
                .isGreaterThan(Binder.of(CodeDetection.class, "codes=hadamard", "snr=0dB")
                        .probability(12));
    }

    @Test
    void marcumsFunctionHasItsKnownSpecialCases() {
        assertThat(CodeDetection.marcumQ(0, 2)).isCloseTo(Math.exp(-2), within(1e-12));
        // Q(a, a) = (1 + exp(-a^2) I0(a^2)) / 2, and I0(4) = 11.301921952.
        assertThat(CodeDetection.marcumQ(2, 2)).isCloseTo((1 + Math.exp(-4) * 11.301921952) / 2, within(1e-9));
    }
}
