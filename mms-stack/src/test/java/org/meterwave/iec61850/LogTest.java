package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.iec61850.Lab.node;
import static org.meterwave.iec61850.Lab.ref;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.client.LogClient;
import org.meterwave.iec61850.client.LogPage;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.iec61850.server.IedLimits;
import org.meterwave.iec61850.server.LogSource;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.DataAccessError;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.pdu.ReadJournal;
import org.meterwave.mms.pdu.ServiceError;

class LogTest {
    private static final String LOG = "LABBAY/LLN0.History";
    private static final Reference BLOCK = ref("LLN0.Recorder[LG]");
    private static final Instant END = Instant.parse("2100-01-01T00:00:00Z");

    private final Rig rig = new Rig();
    private final Ied ied = new Ied(Lab.MODEL, "LAB", rig.platform, IedApplication.PASSIVE, new IedLimits(1, 4, 1, 1));
    private final IedConnection client = rig.connectTo(ied);

    @AfterEach
    void close() {
        rig.close();
    }

    /** One change at each of the seconds 1 to {@code count}. */
    private void toggle(int count) {
        for (int i = 1; i <= count; i++) {
            rig.advance(1000);
            rig.set(ied, "GGIO1.Ind2.stVal[ST]", Data.Bool.of(i % 2 == 1));
        }
    }

    private List<Long> seconds(CompletableFuture<LogPage> page) {
        return rig.get(page).entries().stream()
                .map(e -> Duration.between(Rig.START, e.time()).toSeconds())
                .toList();
    }

    @Test
    void aQueryByTimeIncludesBothEnds() {
        toggle(4);
        CompletableFuture<LogPage> page = client.log(LOG).between(Rig.START.plusSeconds(2), Rig.START.plusSeconds(3));

        assertThat(seconds(page)).containsExactly(2L, 3L);
        assertThat(page.join().entries().get(1).items())
                .containsExactly(
                        new LogEntry.Item(ref("GGIO1.Ind2.stVal[ST]"), Data.Bool.TRUE, Set.of(Trigger.DATA_CHANGE)));
    }

    @Test
    void aQueryAfterAnEntryGoesByItsIdOrElseByItsTime() {
        toggle(2);
        rig.set(ied, "GGIO1.Ind1.stVal[ST]", Data.Bool.TRUE);
        List<LogEntry> all = rig.get(client.log(LOG).between(Rig.START, END)).entries();

        assertThat(rig.get(client.log(LOG).after(all.get(1).time(), all.get(1).entryId()))
                        .entries())
                .containsExactly(all.get(2));
        assertThat(seconds(client.log(LOG).after(Rig.START.plusSeconds(1), ReportSettings.FROM_OLDEST)))
                .containsExactly(2L, 2L);
    }

    @Test
    void aFullLogDropsItsOldestAndTheBlockSaysWhatIsLeft() {
        toggle(6);

        assertThat(seconds(client.log(LOG).between(Rig.START, END))).containsExactly(3L, 4L, 5L, 6L);
        assertThat(rig.get(client.readLeaves(BLOCK)))
                .containsEntry(BLOCK.child("LogRef"), new Data.VisibleString("LABBAY/LLN0$History"))
                .containsEntry(BLOCK.child("OldEntrTm"), Data.BinaryTime.of(Rig.START.plusSeconds(3)))
                .containsEntry(BLOCK.child("NewEntrTm"), Data.BinaryTime.of(Rig.START.plusSeconds(6)));
    }

    @Test
    void theBlockIsConfiguredWhileDisabledAndThenLogsPeriodically() {
        assertThat(rig.refusal(client.write(BLOCK.child("IntgPd"), new Data.Unsigned(2000))))
                .isEqualTo(DataAccessError.TEMPORARILY_UNAVAILABLE);
        rig.get(client.write(BLOCK.child("LogEna"), Data.Bool.FALSE));
        toggle(1);
        rig.get(client.write(BLOCK.child("IntgPd"), new Data.Unsigned(2000)));
        rig.get(client.write(BLOCK.child("TrgOps"), Trigger.encode(Set.of(Trigger.INTEGRITY))));
        rig.get(client.write(BLOCK.child("LogEna"), Data.Bool.TRUE));
        toggle(4);

        assertThat(seconds(client.log(LOG).between(Rig.START, END))).containsExactly(3L, 5L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LLN0.Recorder[LG]", "LLN0.Live01[RP]"})
    void logAndReportBlocksTakeAnIntegrityPeriodOfZeroOrAtLeastTenMilliseconds(String block) {
        Reference period = ref(block).child("IntgPd");
        rig.get(client.write(BLOCK.child("LogEna"), Data.Bool.FALSE));

        for (int allowed : new int[] {0, 10}) {
            rig.get(client.write(period, new Data.Unsigned(allowed)));
            for (int tooShort : new int[] {1, 9}) {
                assertThat(rig.refusal(client.write(period, new Data.Unsigned(tooShort))))
                        .isEqualTo(DataAccessError.OBJECT_VALUE_INVALID);
            }
            assertThat(rig.get(client.read(period))).isEqualTo(new Data.Unsigned(allowed));
        }
    }

    @Test
    void anEntryLargerThanThePduIsAnErrorAndALaterTimeGetsPastIt() {
        toggle(1);
        rig.advance(1000);
        rig.get(client.write(BLOCK.child("LogEna"), Data.Bool.FALSE));
        rig.get(client.write(BLOCK.child("IntgPd"), new Data.Unsigned(1000)));
        rig.get(client.write(BLOCK.child("TrgOps"), Trigger.encode(Set.of(Trigger.INTEGRITY, Trigger.DATA_CHANGE))));
        rig.get(client.write(BLOCK.child("LogEna"), Data.Bool.TRUE));
        // Between two single changes, an integrity entry with the whole data set.
        rig.advance(1500);
        rig.set(ied, "GGIO1.Ind2.stVal[ST]", Data.Bool.FALSE);
        LogClient narrow = rig.connect(150).log(LOG);

        LogPage first = rig.get(narrow.between(Rig.START, END));
        assertThat(first.entries()).hasSize(1);
        assertThat(first.moreFollows()).isTrue();
        LogEntry last = first.entries().get(0);
        assertThat(rig.serviceError(narrow.after(last.time(), last.entryId()))).isEqualTo(ServiceError.PDU_SIZE);
        assertThat(rig.get(narrow.between(Rig.START.plusMillis(3001), END)).entries())
                .extracting(LogEntry::time)
                .containsExactly(Rig.START.plusMillis(3500));
    }

    @Test
    void anUnknownLogIsAnError() {
        assertThat(rig.serviceError(client.log("LABBAY/LLN0.None").between(Rig.START, END)))
                .isEqualTo(ServiceError.OBJECT_NON_EXISTENT);
    }

    @ParameterizedTest
    @ValueSource(ints = {150, 1000})
    void aSuppliedLogIsPagedWithoutGapsAndComputedOnlyAsFarAsItIsRead(int pduSize) {
        Profile profile = new Profile();
        rig.listen(new Ied(Lab.MODEL, "LAB", rig.platform, new IedApplication() {
            @Override
            public LogSource log(Ied device, String log) {
                return log.equals("BAY/LLN0$History") ? profile : null;
            }
        }));
        LogClient log = rig.connect(pduSize).log(LOG);
        LogPage page = rig.get(log.between(profile.time(99_901), END));
        List<LogEntry> entries = new ArrayList<>(page.entries());
        while (page.moreFollows() && entries.size() < 1000) {
            LogEntry last = entries.get(entries.size() - 1);
            page = rig.get(log.after(last.time(), last.entryId()));
            entries.addAll(page.entries());
        }

        assertThat(entries)
                .extracting(LogEntry::time)
                .isEqualTo(LongStream.rangeClosed(99_901, 100_000)
                        .filter(n -> n % 10 != 0)
                        .mapToObj(profile::time)
                        .toList());
        assertThat(profile.computed).isLessThan(1000);
    }

    /** 100,000 quarters of an hour, every tenth of them without power. */
    private static final class Profile implements LogSource {
        private int computed;

        @Override
        public long first() {
            return 1;
        }

        @Override
        public long last() {
            return 100_000;
        }

        @Override
        public Instant time(long entry) {
            return Rig.START.plusSeconds(900 * entry);
        }

        @Override
        public List<Item> items(long entry) {
            computed++;
            return entry % 10 == 0
                    ? List.of()
                    : List.of(new Item(node("MMXU1.TotW.mag.f[MX]"), new Data.Float32((float) entry), Set.of()));
        }
    }

    @Test
    void aQueryMayReachBeyondTheYearsThatMmsCanExpress() {
        toggle(1);
        LogClient history = client.log("LABBAY/LLN0.History");

        assertThat(rig.get(history.between(Instant.EPOCH, Instant.MAX)).entries())
                .hasSize(1);
        assertThat(rig.get(history.after(Instant.EPOCH, new Data.OctetString(new byte[8])))
                        .entries())
                .hasSize(1);
    }

    @Test
    void aReasonCodeHasSevenBits() {
        Ied device = Lab.ied(rig.platform);
        IedConnection reader = rig.connectTo(device);
        rig.set(device, "GGIO1.Ind2.stVal[ST]", Data.Bool.TRUE);
        Data.BinaryTime now = Data.BinaryTime.of(rig.now());

        ReadJournal.Response log = rig.get(reader.association()
                .call(ReadJournal.Request.byTime(ObjectName.of("LABBAY", "LLN0$History"), now, now)));

        assertThat(log.entries().get(0).values())
                .contains(new ReadJournal.Value("ReasonCode", Data.BitString.of(7, 1)));
    }
}
