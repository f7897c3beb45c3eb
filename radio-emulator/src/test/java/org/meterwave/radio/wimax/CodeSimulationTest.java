package org.meterwave.radio.wimax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.Direction;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;

class CodeSimulationTest {
    @Test
    void theFirstCodeBeginsAsTheStandardsExampleDoes() {
        assertThat(Arrays.stream(CodeBook.of(CodeDetection.Family.STANDARD).chips[0])
                        .limit(14)
                        .mapToObj(chip -> chip < 0 ? "1" : "0")
                        .collect(Collectors.joining()))
                .isEqualTo("00110000010001");
    }

    /** With no error in the estimate, nothing is left of the channel and the formulas' Gaussians are all but exact. */
    @ParameterizedTest
    @CsvSource({"standard, 10dB, 12", "standard, -12dB, 4", "hadamard, -11dB, 4"})
    void withPerfectEqualisationItAgreesWithTheFormulas(String codes, String snr, int sent) {
        CodeSimulation simulation = Binder.of(
                CodeSimulation.class,
                "codes=" + codes,
                "snr=" + snr,
                "phase_error=0deg",
                "estimation_error=0",
                "channel_drift=0",
                "trials=2000");
        CodeSimulation.Outcome outcome = simulation.outcomes(sent).get(sent - 1);

        assertThat(simulation.detection().probability(sent))
                .as("a case that can tell")
                .isBetween(0.1, 0.9);
        assertThat(outcome.allDetected()).isCloseTo(simulation.detection().probability(sent), within(0.05));
        assertThat(outcome.falseAlarms()).isCloseTo(0.05, within(0.015));
    }

    @Test
    void theStandardsCodesGiveTheEightThatTheThesisAssumes() {
        assertThat(Binder.of(CodeSimulation.class).detectableCodes()).isEqualTo(8);
    }

    @Test
    void aCellTakesItsDetectableCodesFromTheSimulation() {
        // At most D codes of a frame get through, so the ordinary receiver loses most of those sent by six devices at
        // once.
        assertThat(collisions("random_access.detector.codes=standard")).isZero();
        assertThat(collisions("random_access.detectable_codes=1")).isGreaterThanOrEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
      detector.codes=standard | detectable_codes=4 | detectable_codes: cannot be given with detector
      detector.codes=hadamard | codes=200          | at most 144
      detector.snr=-30dB      | codes=8            | detector: misses even a single code
      """)
    void anImpossibleSettingIsRefusedWithItsCause(String one, String other, String message) {
        assertThatThrownBy(() -> Binder.of(WimaxRadio.class, "random_access." + one, "random_access." + other))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }

    private static long collisions(String receiver) {
        Bench bench = new Bench(receiver, "random_access.codes=256", "random_access.initial_window=1");
        Stream.generate(bench::near).limit(6).toList().forEach(link -> bench.send(link, Direction.UPLINK, 20));
        bench.run(5000);
        return bench.count("access_collisions");
    }
}
