package org.meterwave.radio.nbiot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.propagation.Decibels;

class LeakageTest {
    /** The expected levels are from a separate Monte Carlo of the urban layout, with two million meters. */
    @ParameterizedTest
    @CsvSource({
        "false, 1, 70, 0, -81.3",
        "true, 1, 70, 0, -80.3",
        "false, 1, 70, -115.3, -117.4",
        "true, 1, 70, -115.3, -113.9",
        "true, 0.5, 0, 0, -78.9"
    })
    void theIntegralAgreesWithAHugeSample(
            boolean fading, double wallCorrelation, double minLossDb, double targetDbm, double expectedDbm) {
        Leakage leakage = new Leakage(
                new Layout.Shape(Environment.URBAN, 1732, fading, wallCorrelation, minLossDb), 23, targetDbm);
        assertThat(Decibels.of(leakage.milliwatts())).isCloseTo(expectedDbm, within(0.3));
    }

    /** Nair's section 6.3 has about 90 %. Fading only after the choice would leave 85.6 %. */
    @Test
    void aMeterThatChoosesAfterFadingEscapesTheDeepestFades() {
        long inBestLevel = Stream.generate(new Bench()::meter)
                .limit(5000)
                .filter(meter -> meter.budget().coverageLevel() == 0)
                .count();
        assertThat(inBestLevel / 50.0).isCloseTo(90, within(2.0));
    }
}
