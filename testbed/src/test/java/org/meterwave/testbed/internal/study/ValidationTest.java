package org.meterwave.testbed.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

class ValidationTest {
    private record Sample(String name, String citation, Consumer<Bench> rows) implements Study {
        @Override
        public void run(Bench bench) {
            rows.accept(bench);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "50, deviation, true",
        "54.9, deviation, true",
        "56, FAILED, false",
        "44, FAILED, false",
        "100, FAILED, false",
        "NaN, FAILED, false"
    })
    void aKnownDeviationFailsWhenItMovesEvenIntoTolerance(double ours, String verdict, boolean passed) {
        Comparison row = againstAHundred(Kind.PUBLISHED, ours).deviatesBecause("A cause.", Pin.near(50, 5));
        Validation result = run(bench -> bench.add(row));

        assertThat(row.verdict()).isEqualTo(verdict);
        assertThat(result.passed()).isEqualTo(passed);
        assertThat(result.tally()).startsWith("0 of 1 published values agree.");
        assertThat(result.notes().get(0).contains("has moved: it is pinned at [45 to 55]"))
                .isEqualTo(!passed);
    }

    @Test
    void everyValueOfADeviationNeedsAPin() {
        Comparison row = Order.rises("an order", Estimate.of(2, 2), Estimate.of(1, 1));

        assertThatThrownBy(() -> row.deviatesBecause("A cause.", Pin.near(2, 0.1)))
                .hasMessageContaining("2 values but 1 pins");
        assertThat(row.deviatesBecause("A cause.", Pin.each(0.1, 2, 1)).failed())
                .isFalse();
        assertThat(row.deviatesBecause("A cause.", Pin.each(0.1, 2, 1.5)).failed())
                .isTrue();
    }

    @Test
    void theTallyLeadsWithPublishedValuesAndLeavesProbesOut() {
        Validation result = run(bench -> {
            bench.add(againstAHundred(Kind.ARITHMETIC, 100));
            bench.add(againstAHundred(Kind.MODEL, 89));
            bench.add(againstAHundred(Kind.PUBLISHED, 91));
            bench.add(againstAHundred(Kind.PUBLISHED, 50).deviatesBecause("A cause.", Pin.near(50, 1)));
            bench.add(againstAHundred(Kind.PUBLISHED, 100).asProbe("without the cause"));
        });

        assertThat(result.tally())
                .isEqualTo(
                        "1 of 2 published values agree. Others that hold: models 0 of 1, arithmetic 1 of 1. 1 FAILED.");
        assertThat(result.passed()).isFalse();
    }

    @Test
    void aStudyThatComparesNothingFails() {
        assertThat(run(bench -> {}).passed()).isFalse();
        assertThat(run(bench -> bench.add(againstAHundred(Kind.PROBE, 100))).passed())
                .isFalse();
    }

    private static Comparison againstAHundred(Kind kind, double ours) {
        return Comparison.relative(kind, "a value", 100, Estimate.of(ours), 0.1);
    }

    private static Validation run(Consumer<Bench> rows) {
        return Bench.run(new Sample("sample", "none", rows), true, () -> {});
    }
}
