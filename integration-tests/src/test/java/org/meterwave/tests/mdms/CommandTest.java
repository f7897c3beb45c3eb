package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Firmware;
import org.meterwave.mdms.Flow;
import org.meterwave.mms.data.Data;

class CommandTest {
    private static final Firmware FIRMWARE = Firmware.of("2.1", new byte[100_000]);

    @TempDir
    Path folder;

    private static String outcome(CompletableFuture<Exchange> command) {
        assertThat(command).isDone();
        return Rig.outcome(command.join());
    }

    @Test
    void eachCommandTakesEffectInOrderAndIsRecorded() {
        Path db = folder.resolve("mdms.db");
        long registerWh;
        try (Rig rig = new Rig(1)) {
            rig.start(Database.fresh(db), "poll=");
            rig.passMinutes(60);
            rig.mdms.setRealTimePrice(0, 0.5f);
            rig.mdms.setTimeOfUsePrices(0, 0.75f, 0.125f);
            rig.mdms.controlLoad(0, true);
            rig.mdms.switchService(0, false);
            rig.mdms.switchService(0, false);
            rig.mdms.readRegisters(0);
            rig.passMinutes(1);

            assertThat(rig.read(0, "PrcGGIO1$MX$AnIn1$mag$f")).isEqualTo(new Data.Float32(0.5f));
            assertThat(rig.read(0, "TouGAPC1$SG$OffPeakPrc$setMag$f")).isEqualTo(new Data.Float32(0.125f));
            assertThat(rig.read(0, "DlcGGIO1$ST$SPCSO1$stVal")).isEqualTo(Data.Bool.TRUE);
            assertThat(rig.read(0, "MMXN1$MX$Watt$mag$f")).isEqualTo(new Data.Float32(0));
            registerWh = rig.registerWh(0);
        }
        assertThat(rows(db.toString(), "SELECT flow, argument, outcome FROM command ORDER BY ended_at_ms"))
                .containsExactly(
                        "real-time-price 0.5 done",
                        "time-of-use-price 0.75 0.125 done",
                        "load-control shed done",
                        "service-switch open done",
                        "service-switch open done",
                        "on-demand-read  done");
        assertThat(rows(db.toString(), "SELECT number_value FROM point_value WHERE reference LIKE '%TotWh$actVal'"))
                .containsExactly(registerWh + ".0");
    }

    @Test
    void aCommandWhoseAnswerIsLostIsNotSentAgain() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=");
            rig.lines.get(0).uplinkCut = true;
            CompletableFuture<Exchange> command = rig.mdms.setRealTimePrice(0, 0.5f);
            rig.pass(Duration.ofSeconds(1));
            Data operated = rig.read(0, "PrcGGIO1$MX$AnOut1");
            rig.passMinutes(5);
            assertThat(command).isNotDone();

            rig.lines.get(0).uplinkCut = false;
            rig.passMinutes(8);

            assertThat(outcome(command)).isEqualTo("delivered");
            assertThat(rig.read(0, "PrcGGIO1$MX$AnOut1"))
                    .as("with its time and number")
                    .isEqualTo(operated);
        }
    }

    @Test
    void aCommandThatIsFoundNotToHaveArrivedIsSentAgain() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=");
            rig.setMains(false, 0, 1);
            rig.pass(Duration.ofSeconds(10));
            CompletableFuture<Exchange> command = rig.mdms.switchService(0, false);
            rig.passMinutes(3);
            rig.setMains(true, 0, 1);
            rig.passMinutes(8);

            assertThat(outcome(command)).isEqualTo("delivered");
            assertThat(rig.read(0, "XSWI1$ST$OpCnt$stVal")).isEqualTo(new Data.Int(1));
        }
    }

    @Test
    void expiryTellsACommandInDoubtFromOneThatWasNeverSent() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=");
            rig.lines.get(0).cut(true);
            List<CompletableFuture<Exchange>> commands =
                    List.of(rig.mdms.controlLoad(0, true), rig.mdms.controlLoad(0, false));
            rig.passMinutes(16);

            assertThat(commands).map(CommandTest::outcome).containsExactly("outcome-unknown", "not-associated");
        }
    }

    @Test
    void aCommandThatExpiresOnItsWayIsNotOvertakenByTheNext() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=", "commands.expiry=90ms");
            // Its select is answered after 100 ms, and only then is the switch operated.
            CompletableFuture<Exchange> open = rig.mdms.switchService(0, false);
            rig.pass(Duration.ofMillis(80));
            CompletableFuture<Exchange> close = rig.mdms.switchService(0, true);
            rig.passMinutes(1);

            assertThat(List.of(open, close)).map(CommandTest::outcome).containsExactly("delivered", "previous-pending");
            assertThat(rig.read(0, "XSWI1$ST$OpCnt$stVal")).isEqualTo(new Data.Int(1));
        }
    }

    @Test
    void aCommandOnAConnectionThatWasGivenUpCannotArriveLater() {
        for (int seconds = 125; seconds <= 200; seconds += 25) {
            try (Rig rig = new Rig(1)) {
                rig.start(
                        Database.none(),
                        "poll=",
                        "association.backoff=1s",
                        "association.timeout=5s",
                        "association.max_backoff=1s");
                rig.lines.get(0).downlinkCut = true;
                rig.mdms.controlLoad(0, true);
                CompletableFuture<Exchange> release = rig.mdms.controlLoad(0, false);
                rig.pass(Duration.ofSeconds(seconds));
                rig.lines.get(0).downlinkCut = false;
                rig.passMinutes(10);

                assertThat(outcome(release)).isEqualTo("delivered");
                assertThat(rig.read(0, "DlcGGIO1$ST$SPCSO1$stVal"))
                        .as("shed, after a gap of %d s", seconds)
                        .isEqualTo(Data.Bool.FALSE);
            }
        }
    }

    @Test
    void aLostPriceIsNotMistakenForTheSameOneThatHasRunOut() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=");
            rig.mdms.setRealTimePrice(0, 0.5f);
            rig.passMinutes(120);
            rig.setMains(false, 0, 1);
            rig.pass(Duration.ofSeconds(10));
            CompletableFuture<Exchange> again = rig.mdms.setRealTimePrice(0, 0.5f);
            rig.passMinutes(3);
            rig.setMains(true, 0, 1);
            rig.passMinutes(8);

            assertThat(outcome(again)).isEqualTo("delivered");
            assertThat(rig.read(0, "PrcGGIO1$MX$AnIn1$mag$f")).isEqualTo(new Data.Float32(0.5f));
        }
    }

    @Test
    void firmwareGoesToAFewMetersAtATime() {
        try (Rig rig = new Rig(3)) {
            rig.start(Database.none(), "commands.firmware_limit=2");
            for (int meter = 0; meter < 3; meter++) {
                rig.mdms.updateFirmware(meter, FIRMWARE);
            }
            rig.passMinutes(1);

            List<Exchange> updates = rig.exchanges(Flow.FIRMWARE);
            assertThat(rig.outcomes(Flow.FIRMWARE)).containsExactly("delivered", "delivered", "delivered");
            assertThat(updates.get(1).sentAt()).isEqualTo(updates.get(0).sentAt());
            assertThat(updates.get(2).sentAt()).isEqualTo(updates.get(0).endedAt());
            assertThat(rig.read(2, "LPHD1$DC$PhyNam$swRev")).isEqualTo(new Data.VisibleString("2.1"));
        }
    }

    @Test
    void firmwareIsSentAgainAfterAnOutageAndNotToAMeterThatRunsIt() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none(), "poll=");
            CompletableFuture<Exchange> update = rig.mdms.updateFirmware(0, FIRMWARE);
            rig.pass(Duration.ofSeconds(1));
            rig.lines.get(0).cut(true);
            rig.setMains(false, 0, 1);
            assertThat(rig.lines.get(0).downlinkBytes).isBetween(10_000L, 90_000L);
            rig.passMinutes(2);
            rig.lines.get(0).cut(false);
            rig.setMains(true, 0, 1);
            rig.passMinutes(8);

            assertThat(outcome(update)).isEqualTo("delivered");
            assertThat(rig.read(0, "LPHD1$DC$PhyNam$swRev")).isEqualTo(new Data.VisibleString("2.1"));

            rig.lines.get(0).downlinkBytes = 0;
            update = rig.mdms.updateFirmware(0, FIRMWARE);
            rig.passMinutes(1);
            assertThat(outcome(update)).isEqualTo("delivered");
            assertThat(rig.lines.get(0).downlinkBytes).isLessThan(500);
        }
    }

    @Test
    void anImageThatTheMeterRejectsIsNotVerifiedAndMakesWayForTheNext() throws ReflectiveOperationException {
        // No public call makes a bad image, and the network never spoils one.
        Firmware damaged = Firmware.of("2.2", new byte[1000]);
        Field image = Firmware.class.getDeclaredField("image");
        image.setAccessible(true);
        ((byte[]) image.get(damaged))[500] ^= 1;
        Path db = folder.resolve("mdms.db");
        try (Rig rig = new Rig(1)) {
            rig.start(Database.fresh(db), "poll=", "commands.firmware_limit=1");
            Data before = rig.read(0, "LPHD1$DC$PhyNam$swRev");
            CompletableFuture<Exchange> update = rig.mdms.updateFirmware(0, damaged);
            rig.passMinutes(1);

            assertThat(outcome(update)).isEqualTo("not-verified");
            assertThat(rig.read(0, "LPHD1$DC$PhyNam$swRev")).isEqualTo(before);

            rig.mdms.updateFirmware(0, FIRMWARE);
            rig.passMinutes(1);
        }
        assertThat(rows(db.toString(), "SELECT argument, outcome FROM command ORDER BY serial"))
                .containsExactly("2.2 not-verified", "2.1 done");
        // The meter's codes for firmware rejected, once, and then activated.
        assertThat(rows(db.toString(), "SELECT code FROM meter_event ORDER BY occurred_at_ms"))
                .containsExactly("8", "7");
    }

    @Test
    void closingCancelsTheCommandsInProgress() {
        try (Rig rig = new Rig(1)) {
            rig.start(Database.none());
            CompletableFuture<Exchange> command = rig.mdms.controlLoad(0, true);
            rig.mdms.close();

            assertThat(command).isCancelled();
        }
    }
}
