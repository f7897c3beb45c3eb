package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;
import org.meterwave.mms.data.Data;

class UnreadableLogTest {
    private static final int ENTRIES = 40;

    @TempDir
    Path folder;

    /** A log of several pages whose n-th entry holds 100 n Wh, unless it is garbled. */
    private record Log(Node register, LongPredicate garbled) implements LogSource {
        @Override
        public long first() {
            return 1;
        }

        @Override
        public long last() {
            return ENTRIES;
        }

        @Override
        public Instant time(long entry) {
            return Rig.START.minus(Duration.ofMinutes(15 * (ENTRIES - entry)));
        }

        @Override
        public List<Item> items(long entry) {
            Data energy = garbled.test(entry) ? Data.Bool.TRUE : new Data.Int(100 * entry);
            Data counter = Data.Structure.of(energy, Data.BitString.of(13), Data.UtcTime.of(time(entry)));
            return List.of(new Item(register, counter, Set.of()));
        }
    }

    private void readTwice(Rig rig, LongPredicate garbled) {
        rig.replace(0, new IedApplication() {
            @Override
            public LogSource log(Ied ied, String log) {
                return new Log(ied.model().node("MET/MMTN1.TotWh[ST]"), garbled);
            }
        });
        rig.start(Database.fresh(Path.of(db())), "poll=", "association.max_pdu_size=1000B");
        for (int i = 0; i < 2; i++) {
            rig.mdms.readLoadProfile(0);
            rig.passMinutes(1);
        }
    }

    private String db() {
        return folder.resolve("mdms.db").toString();
    }

    @Test
    void anUnreadableEntryIsReportedOnceAndInterpolated() {
        try (Rig rig = new Rig(1)) {
            readTwice(rig, entry -> entry == 4);

            assertThat(rig.outcomes(Flow.INTERVAL_READ)).containsExactly("bad-response", "delivered");
            // 36 quarters before noon.
            assertThat(rig.exchanges(Flow.INTERVAL_READ).get(0).detail()).contains("2026-03-02T03:00:00Z");
        }
        assertThat(rows(db(), "SELECT energy_wh, source FROM load_profile ORDER BY at_ms"))
                .isEqualTo(LongStream.rangeClosed(1, ENTRIES)
                        .mapToObj(n -> 100 * n + (n == 4 ? " interpolated" : " measured"))
                        .toList());
    }

    @Test
    void wholePagesOfUnreadableEntriesDoNotHideTheLaterOnes() {
        try (Rig rig = new Rig(1)) {
            readTwice(rig, entry -> entry > 2 && entry < ENTRIES - 1);

            assertThat(rig.outcomes(Flow.INTERVAL_READ)).containsExactly("bad-response", "delivered");
        }
        assertThat(rows(db(), "SELECT energy_wh FROM log_entry ORDER BY at_ms"))
                .containsExactly("100", "200", "3900", "4000");
        assertThat(rows(db(), "SELECT at_ms FROM log_cursor")).containsExactly(Long.toString(Rig.START.toEpochMilli()));
    }

    @Test
    void aLogWithNothingReadableIsNotFetchedWholeAtEveryRead() {
        try (Rig rig = new Rig(1)) {
            readTwice(rig, entry -> true);
            rig.mdms.readLoadProfile(0);
            rig.passMinutes(1);

            assertThat(rig.outcomes(Flow.INTERVAL_READ)).hasSize(3).containsOnly("bad-response");
            Exchange last = rig.exchanges(Flow.INTERVAL_READ).get(2);
            assertThat(Duration.between(last.dueAt(), last.endedAt().orElseThrow()))
                    .as("one round trip")
                    .isLessThan(Rig.ONE_WAY.multipliedBy(4));
        }
        assertThat(rows(db(), "SELECT at_ms FROM log_cursor")).isEmpty();
    }

    @Test
    void entriesAreNotGivenUpUntilAReadableOneFollows() {
        try (Rig rig = new Rig(1)) {
            readTwice(rig, entry -> entry > 4);

            assertThat(rig.outcomes(Flow.INTERVAL_READ)).containsExactly("bad-response", "bad-response");
        }
        assertThat(rows(db(), "SELECT at_ms FROM log_cursor"))
                .containsExactly(
                        Long.toString(Instant.parse("2026-03-02T03:00:00Z").toEpochMilli()));
    }
}
