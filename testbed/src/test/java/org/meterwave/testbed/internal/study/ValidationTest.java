package org.meterwave.testbed.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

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
        "91, 100, true, 2 of 2 within tolerance",
        "111, 100, true, '1 of 2 within tolerance, 1 listed as deviations'",
        "89, 89, false, '0 of 2 within tolerance, 2 FAILED'"
    })
    void aRowOutOfToleranceFailsTheStudyUnlessTheTestOfItsCauseHolds(
            double row, double test, boolean passed, String tally) {
        Validation result = run(bench -> bench.addWithTest(againstAHundred(row), againstAHundred(test), "a cause"));

        assertThat(result.passed()).isEqualTo(passed);
        assertThat(result.tally()).isEqualTo(tally);
    }

    @Test
    void aStudyThatComparesNothingFails() {
        assertThat(run(bench -> {}).passed()).isFalse();
    }

    private static Comparison againstAHundred(double ours) {
        return Comparison.relative("a value", 100, Estimate.of(ours), 0.1);
    }

    private static Validation run(Consumer<Bench> rows) {
        return Bench.run(new Sample("sample", "none", rows), true, () -> {});
    }
}
