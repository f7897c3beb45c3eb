package org.meterwave.tests.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.result.Summary;
import org.meterwave.tests.audit.HeadEnd.Vice;

class ConductTest {
    @ParameterizedTest
    @CsvSource({
        "NONE, ''",
        "LEAKS, abandoned_connections",
        "HAMMERS, retries_without_backoff",
        "NEVER_RESUBSCRIBES, subscriptions_not_renewed",
        "FORGETS_ENTRY_ID, resumed_without_entry_id"
    })
    void eachHabitShowsInItsOwnCountAlone(Vice vice, String expected) {
        try (Testbed testbed = AuditTest.builder()
                .set("duration", "20min")
                .set("events.0.outage.lasts", "10min")
                .start()) {
            new HeadEnd(testbed, vice);
            testbed.runFor(Duration.ofMinutes(20));
            Summary summary = testbed.finish();

            assertThat(summary.figure("conduct.attempts_on_dark_meters")).isGreaterThanOrEqualTo(10);
            for (String count : List.of(
                    "abandoned_connections",
                    "retries_without_backoff",
                    "subscriptions_not_renewed",
                    "resumed_without_entry_id")) {
                assertThat(summary.figure("conduct." + count))
                        .as(count)
                        .matches(n -> count.equals(expected) ? n >= 10 : n == 0);
            }
        }
    }
}
