package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Reference;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.store.Engine;
import org.meterwave.meters.MeterEvent;
import org.meterwave.mms.data.Data;
import org.meterwave.tests.Cli;

/** A meter with two instances of its report block, for which other clients compete. */
class ReportBlocksTest {
    @TempDir
    Path folder;

    private Rig rig(String release) throws IOException {
        String icd = Cli.run("icd")
                .out()
                .replace("indexed=\"false\"", "")
                .replace("max=\"1\"", "max=\"2\"")
                .replace("revision=\"B\"", "revision=\"B\" release=\"" + release + "\"");
        return new Rig(1, "model=" + Files.writeString(folder.resolve("two.icd"), icd));
    }

    private static void occupy(Rig rig, String instance) {
        CompletableFuture<?> taken = rig.connect(0)
                .subscribe(
                        Reference.of("M0MET", "LLN0$BR$brcbEvents" + instance),
                        ReportSettings.unchanged().withReservation(Duration.ofSeconds(5)),
                        report -> {});
        rig.pass(Duration.ofSeconds(1));
        assertThat(taken).isCompleted();
    }

    private static void raise(Rig rig, int events) {
        for (int i = 0; i < events; i++) {
            rig.meter(0).raise(MeterEvent.COVER_OPENED);
            rig.pass(Duration.ofSeconds(5));
        }
    }

    /** Release 4 of the schema is Edition 2.1, which denies everything to a client that has not written ResvTms. */
    @ParameterizedTest
    @ValueSource(strings = {"3", "4"})
    void theFreeInstanceIsReservedAndTaken(String release) throws IOException {
        try (Rig rig = rig(release)) {
            occupy(rig, "01");
            raise(rig, 8);
            rig.start(Database.none(), UnaryOperator.identity(), "poll=");
            raise(rig, 8);

            assertThat(rig.outcomes(Flow.SUBSCRIPTION)).containsExactly("delivered");
            assertThat(rig.events).hasSize(16);
            assertThat(rig.read(0, "LLN0$BR$brcbEvents02$ResvTms")).isEqualTo(new Data.Int(60));
        }
    }

    @ParameterizedTest
    @EnumSource
    void whenItsInstanceIsLostTheMdmsMovesOnAndStoresNothingTwice(Engine engine) throws IOException, SQLException {
        String db = engine.newDatabase(folder);
        try (Rig rig = rig("3")) {
            // Each instance counts its entries from when it is first used, so the two have different EntryIDs.
            rig.start(Database.live(db), UnaryOperator.identity(), "poll=");
            rig.passMinutes(1);
            raise(rig, 3);
            rig.mdms.close();
            occupy(rig, "01");
            raise(rig, 2);

            rig.start(Database.live(db), UnaryOperator.identity(), "poll=");
            rig.passMinutes(5);

            assertThat(rig.outcomes(Flow.SUBSCRIPTION)).contains("refused").endsWith("delivered");
            assertThat(rig.events).hasSize(5);
        }
        assertThat(rows(db, "SELECT COUNT(*) FROM meter_event")).containsExactly("5");
        assertThat(rows(db, "SELECT block FROM report_cursor")).containsExactly("M0MET/LLN0$BR$brcbEvents02");
    }
}
