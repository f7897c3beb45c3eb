package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;

class PollingTest {
    @TempDir
    Path folder;

    private static long secondsIn(Instant time) {
        return Duration.between(Rig.START, time).toSeconds();
    }

    @Test
    void pollsAreSpreadEvenlyAndTakeOneRoundTrip() {
        try (Rig rig = new Rig(4)) {
            rig.start(Database.none(), "poll_interval=20s");
            rig.pass(Duration.ofSeconds(30));

            assertThat(rig.exchanges(Flow.POLL))
                    .allMatch(poll ->
                            poll.endedAt().orElseThrow().equals(poll.dueAt().plus(Rig.ONE_WAY.multipliedBy(2))))
                    .map(poll -> poll.meter() + " at " + secondsIn(poll.dueAt()))
                    .containsExactly("1 at 5", "2 at 10", "3 at 15", "0 at 20", "1 at 25", "2 at 30");
            assertThat(rig.exchanges(Flow.MODEL_RETRIEVAL)).isEmpty();
        }
    }

    @Test
    void aPollThatReadsItsEntriesSinglyTakesARoundTripForEach() {
        try (Rig rig = new Rig(1)) {
            rig.start(
                    Database.none(),
                    "poll_interval=20s",
                    "poll_singly=true",
                    "poll=MET/MMXN1$MX$Watt, MET/MMXN1$MX$Vol, MET/MMXN1$MX$Hz");
            rig.pass(Duration.ofSeconds(50));

            assertThat(rig.exchanges(Flow.POLL))
                    .hasSize(2)
                    .allMatch(poll -> poll.cause().isEmpty()
                            && poll.endedAt().orElseThrow().equals(poll.dueAt().plus(Rig.ONE_WAY.multipliedBy(6))));
        }
    }

    @Test
    void shuffledMetersAreCalledAndPolledInOneOrderThatALongerListKeeps() {
        List<Integer> ofTwelve = shuffledTurns(12);

        assertThat(ofTwelve)
                .doesNotHaveDuplicates()
                .isNotEqualTo(ofTwelve.stream().sorted().toList());
        assertThat(shuffledTurns(20)).containsSubsequence(ofTwelve);
    }

    private static List<Integer> shuffledTurns(int meters) {
        try (Rig rig = new Rig(meters)) {
            rig.start(Database.none(), "poll_interval=60s", "shuffle=true");
            rig.passMinutes(3);
            List<Integer> called = rig.exchanges(Flow.ASSOCIATION).stream()
                    .map(Exchange::meter)
                    .toList();
            assertThat(rig.exchanges(Flow.POLL)).map(Exchange::meter).containsSequence(called);
            return called;
        }
    }

    @Test
    void aSilentMeterFailsEveryPollWithACauseUntilItIsBack() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll_interval=10s", "timeout=15s");
            rig.lines.get(0).cut(true);
            rig.pass(Duration.ofSeconds(60));
            assertThat(rig.outcomes(Flow.POLL))
                    .containsExactly(
                            "timeout",
                            "previous-pending",
                            "timeout",
                            "previous-pending",
                            "not-associated",
                            "not-associated");

            rig.lines.get(0).cut(false);
            rig.passMinutes(2);
            assertThat(rig.outcomes(Flow.POLL)).hasSize(18).endsWith("delivered");
        }
    }

    @Test
    void pausesBetweenAttemptsDoubleUpToTheLimitAndDifferFromMeterToMeter() {
        try (Rig rig = new Rig(2)) {
            rig.lines.forEach(line -> line.cut(true));
            rig.start(
                    Database.none(), "association.timeout=1s", "association.backoff=8s", "association.max_backoff=32s");
            rig.passMinutes(3);

            List<Exchange> attempts = rig.exchanges(Flow.ASSOCIATION).stream()
                    .filter(attempt -> attempt.meter() == 0)
                    .toList();
            int[] ceilings = {8, 16, 32, 32, 32};
            for (int i = 0; i < ceilings.length; i++) {
                assertThat(Duration.between(
                                attempts.get(i).endedAt().orElseThrow(),
                                attempts.get(i + 1).dueAt()))
                        .isBetween(Duration.ofSeconds(ceilings[i] / 2), Duration.ofSeconds(ceilings[i]));
            }
            assertThat(rig.exchanges(Flow.ASSOCIATION).stream().skip(2).map(Exchange::dueAt))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void metersWaitTheirTurnToAssociate() {
        try (Rig rig = new Rig(5)) {
            rig.start(Database.none(), "association.limit=2");

            // TCP, COTP and MMS take a round trip each.
            assertThat(rig.exchanges(Flow.ASSOCIATION))
                    .map(attempt -> Duration.between(Rig.START, attempt.sentAt().orElseThrow())
                            .toMillis())
                    .containsExactly(0L, 0L, 300L, 300L, 600L);
        }
    }

    @Test
    void aMeterOfUnknownModelIsAskedOnceAndStoredLikeAnyOther() {
        Path db = folder.resolve("mdms.db");
        try (Rig rig = new Rig(1)) {
            rig.start(Database.fresh(db), UnaryOperator.identity(), "poll_interval=10min");
            rig.setMains(false, 0, 1);
            rig.passMinutes(1);
            rig.setMains(true, 0, 1);
            rig.passMinutes(10);

            assertThat(rig.outcomes(Flow.MODEL_RETRIEVAL)).containsExactly("delivered");
        }
        assertThat(rows(db.toString(), "SELECT meter_id, ROUND(frequency_hz) FROM reading"))
                .containsExactly("M0 50.0");
        assertThat(rows(db.toString(), "SELECT kind FROM meter_event ORDER BY occurred_at_ms"))
                .containsExactly("last-gasp", "restoration");
    }

    @Test
    void anotherIedsMeasurementsAreNotStoredUnderAMetersName() {
        try (Rig rig = new Rig(2)) {
            rig.start(Database.none(), entry -> entry.id().equals("M0") ? entry.withIedName("Other") : entry);
            rig.passMinutes(3);

            assertThat(rig.exchanges(Flow.POLL)).isNotEmpty().allMatch(poll -> poll.delivered() == (poll.meter() == 1));
        }
    }

    @Test
    void otherPointsAreStoredByNameAndOneThatIsMissingFailsThePoll() {
        Path db = folder.resolve("mdms.db");
        try (Rig rig = new Rig(1)) {
            rig.start(Database.fresh(db), "poll=MET/LPHD1.PhyNam.serNum[DC], MET/MMXN1.Nothing, MET/MMXN1$MX$Hz$mag");
            rig.passMinutes(1);

            assertThat(rig.outcomes(Flow.POLL)).containsExactly("refused");
            assertThat(rig.exchanges(Flow.POLL).get(0).detail()).contains("MMXN1.Nothing[MX]", "object-non-existent");
        }
        assertThat(rows(db.toString(), "SELECT reference, ROUND(number_value), text_value FROM point_value ORDER BY 1"))
                .containsExactly("MET/LPHD1$DC$PhyNam$serNum null M0", "MET/MMXN1$MX$Hz$mag$f 50.0 null");
    }
}
