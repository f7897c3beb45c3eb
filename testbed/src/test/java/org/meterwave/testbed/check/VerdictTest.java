package org.meterwave.testbed.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.95   | 9712 | poll: 97.1% of 10000 within 1s; needs 95%
            0.95   | 9500 | poll: 95% of 10000 within 1s; needs 95%
            0.95   | 9496 | poll: 94.96% of 10000 within 1s; needs 95%
            0.9985 | 9990 | poll: 99.9% of 10000 within 1s; needs 99.85%
            0.9812 | 9813 | poll: 98.13% of 10000 within 1s; needs 98.12%
            """)
    void roundingNeverMakesTheFiguresContradictTheVerdict(double share, long met, String sentence) {
        assertThat(new Verdict(Check.within("poll", Duration.ofSeconds(1), share), 10_000, met))
                .hasToString(sentence);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # share | judged | met | undecided | result
            0       | 0      | 0   | 0         | FAIL
            0.07    | 100    | 7   | 0         | PASS
            0.07    | 101    | 7   | 0         | FAIL
            1       | 95     | 95  | 5         | PASS
            1       | 94     | 94  | 6         | UNDECIDED
            0.5     | 50     | 50  | 50        | PASS
            0.5     | 50     | 49  | 50        | UNDECIDED
            0.5     | 50     | 0   | 50        | UNDECIDED
            0.5     | 51     | 0   | 50        | FAIL
            1       | 50     | 49  | 50        | FAIL
            0.9     | 96     | 86  | 4         | FAIL
            0       | 0      | 0   | 1         | UNDECIDED
            """)
    void undecidedMessagesMatterIfTheyAreManyAndCouldTurnTheVerdict(
            double share, long judged, long met, long undecided, Verdict.Result result) {
        Verdict.Scope scope = new Verdict.Scope(0, 1, 1, 1, 1, 1, Duration.ofSeconds(1));
        Verdict verdict =
                new Verdict(Check.within("poll", Duration.ofSeconds(1), share), judged, met, undecided, scope);

        assertThat(verdict.result()).isEqualTo(result);
        assertThat(verdict.passed()).isEqualTo(result == Verdict.Result.PASS);
    }
}
