package org.meterwave.testbed.internal.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.check.Check;
import org.meterwave.testbed.check.TransferClass;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.Outcome;

class TallyTest {
    private static final Check WHOLE = Check.within("poll", Duration.ofSeconds(1), 0.5);
    private static final Check ONE_WAY = Check.ofClass("poll", TransferClass.TT1, 0.5);

    @ParameterizedTest
    @CsvSource({
        "DELIVERED, 1600, 800, MISSED, MET",
        "DELIVERED, 1000, 1000, MET, MET",
        "FAILED, 0, 0, MISSED, MISSED",
        "PENDING, 1500, 900, MISSED, UNDECIDED",
        "PENDING, 1500, 1001, MISSED, MISSED",
        "PENDING, 500, 500, UNDECIDED, UNDECIDED"
    })
    void aClassJudgesEachDirectionAndADeadlineTheWhole(
            Outcome.Kind kind, long ageMs, long transferMs, Tally.Mark whole, Tally.Mark oneWay) {
        Outcome message = new Outcome(
                "poll",
                0,
                "M",
                0,
                ageMs * 1_000_000,
                kind,
                "",
                Entry.NONE,
                Entry.NONE,
                transferMs * 1_000_000,
                Optional.empty());

        assertThat(Tally.mark(WHOLE, message)).isEqualTo(whole);
        assertThat(Tally.mark(ONE_WAY, message)).isEqualTo(oneWay);
    }
}
