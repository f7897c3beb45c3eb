package org.meterwave.testbed.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

class OrderTest {
    @ParameterizedTest
    @CsvSource({
        "15.42, 0.2, 15.45, 0.2, false",
        "10, 1, 11.5, 1, false",
        "10, 1, 12.1, 1, true",
        "12.1, 1, 10, 1, false",
        "10, NaN, 20, NaN, false"
    })
    void anOrderingHoldsOnlyIfTheIntervalsLieApart(
            double first, double firstHalfWidth, double second, double secondHalfWidth, boolean holds) {
        Estimate a = new Estimate(first, firstHalfWidth, 5);
        Estimate b = new Estimate(second, secondHalfWidth, 5);
        assertThat(Order.rises("", a, b).within()).isEqualTo(holds);
        assertThat(Order.falls("", b, a).within()).isEqualTo(holds);
    }
}
