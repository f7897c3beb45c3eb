package org.meterwave.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.local.LocalAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.AccessException;
import org.meterwave.iec61850.client.ControlException;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.iec61850.model.Quality;
import org.meterwave.iec61850.server.IedServer;
import org.meterwave.mms.data.Data;

class CommandTest {
    private static final String WATTS = "MMXN1.Watt.mag.f[MX]";
    private static final String REGISTER = "MMTN1.TotWh.actVal[ST]";
    private static final String PRICE = "PrcGGIO1.AnIn1.mag.f[MX]";
    private static final String FIRMWARE_STATE = "FwGGIO1.IntIn1.stVal[ST]";
    private static final String VERSION = "LPHD1.PhyNam.swRev[DC]";

    @AutoClose
    private final Bench bench = new Bench();

    private final List<Report> events = bench.subscribe("LLN0.brcbEvents[BR]", ReportSettings.unchanged());

    @Test
    void theServiceSwitchCutsTheLoadAndStopsTheRegister() {
        double register = bench.number(REGISTER);
        assertThat(bench.number(WATTS)).isPositive();
        bench.operate("CSWI1.Pos", Data.Bool.FALSE);
        assertThat(bench.number(WATTS)).isZero();
        assertThat(Quality.of(bench.read("MMXN1.PwrFact.q[MX]")).isGood()).isFalse();
        // IEC 61850-7-3: a double point is 01 for off and 10 for on.
        assertThat(bench.read("XSWI1.Pos.stVal[ST]")).hasToString("01");
        assertRefused(() -> bench.operate("CSWI1.Pos", Data.Bool.FALSE), AddCause.POSITION_REACHED);
        bench.jump(Duration.ofHours(1));
        assertThat(bench.number(REGISTER)).isEqualTo(register);

        bench.operate("CSWI1.Pos", Data.Bool.TRUE);
        bench.jump(Duration.ofHours(1));
        assertThat(bench.number(REGISTER)).isGreaterThan(register);
        assertThat(bench.read("CSWI1.Pos.stVal[ST]")).hasToString("10");
        assertThat(bench.number("XSWI1.OpCnt.stVal[ST]")).isEqualTo(2);
    }

    @Test
    void loadControlShedsPartOfTheLoadUntilReleased() {
        double whole = bench.number(WATTS);
        bench.operate("DlcGGIO1.SPCSO1", Data.Bool.TRUE);
        assertThat(bench.number(WATTS)).isStrictlyBetween(0.0, whole);
        assertThat(bench.read("DlcGGIO1.SPCSO1.stVal[ST]")).isEqualTo(Data.Bool.TRUE);
        bench.operate("DlcGGIO1.SPCSO1", Data.Bool.FALSE);
        assertThat(bench.number(WATTS)).isEqualTo(whole);
    }

    @Test
    void thePriceFollowsTheActiveTariffUnlessARealTimePriceLasts() {
        assertThat(bench.number(PRICE)).isEqualTo(0.32f);
        bench.operate("PrcGGIO1.AnOut1", Data.Structure.of(new Data.Float32(-0.05f)));
        bench.jump(Duration.ofMinutes(59));
        assertThat(bench.number(PRICE)).isEqualTo(-0.05f);
        bench.jump(Duration.ofMinutes(1));
        assertThat(bench.number(PRICE)).isEqualTo(0.32f);
        edit(1, "TouGAPC1.PeakEndHr.setVal[SE]", new Data.Int(18));
        assertThat(bench.number(PRICE)).isEqualTo(0.18f);
        activate(2);
        assertThat(bench.number(PRICE)).isEqualTo(0.25f);
    }

    @Test
    void valuesThatMeanNothingAreRefused() {
        assertThatThrownBy(() -> edit(1, "TouGAPC1.PeakStrHr.setVal[SE]", new Data.Int(25)))
                .hasCauseInstanceOf(AccessException.class);
        assertThatThrownBy(() -> edit(1, "LimGAPC1.StrVal1.setMag.f[SE]", new Data.Float32(-1)))
                .hasCauseInstanceOf(AccessException.class);
        assertRefused(
                () -> bench.operate("PrcGGIO1.AnOut1", Data.Structure.of(new Data.Float32(Float.NaN))),
                AddCause.INCONSISTENT_PARAMETERS);
    }

    @Test
    void onlyALoadAboveTheActiveLimitOpensTheSwitch() {
        edit(1, "LimGAPC1.StrVal1.setMag.f[SE]", new Data.Float32(50_000));
        edit(2, "LimGAPC1.StrVal1.setMag.f[SE]", new Data.Float32(1));
        bench.pass(Duration.ofMinutes(5));
        assertThat(bench.number(WATTS)).isPositive();
        activate(2);
        bench.pass(Duration.ofMinutes(5));
        assertThat(bench.number(WATTS)).isZero();
        assertEvents(6);
    }

    @Test
    void aClosedMeterNoLongerEnforcesItsLimit() {
        edit(1, "LimGAPC1.StrVal1.setMag.f[SE]", new Data.Float32(1));
        bench.await(bench.meter.close());
        bench.pass(Duration.ofMinutes(2));
        assertThat(bench.meter.measure().activeW()).isGreaterThan(1);

        bench.meter.setMains(false);
        bench.meter.setMains(true);
        bench.pass(Duration.ofMinutes(5));
        assertThat(bench.meter.measure().activeW()).isGreaterThan(1);

        bench.await(bench.meter.listen(new IedServer(), LocalAddress.ANY));
        bench.pass(Duration.ofMinutes(2));
        assertThat(bench.meter.measure().activeW()).isZero();
    }

    @Test
    void soundFirmwareIsVerifiedAndThenActivatedOnce() throws Exception {
        send(image("2.1.0\n"));
        assertThat(bench.number(FIRMWARE_STATE)).isEqualTo(1);
        assertThat(bench.read(VERSION)).isEqualTo(new Data.VisibleString("1.0.0"));
        bench.operate("FwGGIO1.SPCSO1", Data.Bool.TRUE);
        assertThat(bench.number(FIRMWARE_STATE)).isEqualTo(3);
        assertThat(bench.read(VERSION)).isEqualTo(new Data.VisibleString("2.1.0"));
        assertRefused(() -> bench.operate("FwGGIO1.SPCSO1", Data.Bool.TRUE), AddCause.BLOCKED_BY_PROCESS);
        assertEvents(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"flipped bit", "no version", "empty"})
    void faultyFirmwareIsRejectedAndCannotBeActivated(String fault) throws Exception {
        send(image("2.0\n"));
        byte[] image = image(fault.equals("no version") ? "" : "2.1\n");
        image[70_000] ^= (byte) (fault.equals("flipped bit") ? 1 : 0);
        send(fault.equals("empty") ? new byte[0] : image);
        assertThat(bench.number(FIRMWARE_STATE)).isEqualTo(2);
        assertRefused(() -> bench.operate("FwGGIO1.SPCSO1", Data.Bool.TRUE), AddCause.BLOCKED_BY_PROCESS);
        assertEvents(8);
    }

    @Test
    void anEventThatRecursIsReportedAgain() {
        bench.meter.raise(MeterEvent.COVER_OPENED);
        bench.meter.raise(MeterEvent.COVER_OPENED);
        bench.pass(Duration.ZERO);
        assertEvents(1, 1);
    }

    private static byte[] image(String head) throws NoSuchAlgorithmException {
        byte[] content = ByteBuffer.allocate(100_000)
                .put(head.getBytes(StandardCharsets.US_ASCII))
                .array();
        return ByteBuffer.allocate(100_032)
                .put(content)
                .put(MessageDigest.getInstance("SHA-256").digest(content))
                .array();
    }

    private void send(byte[] image) {
        bench.await(bench.client.files().set("firmware.bin", image));
    }

    private void edit(int group, String setting, Data value) {
        bench.await(bench.client.settingGroups("SM000001MET").edit(group, Map.of(bench.reference(setting), value)));
    }

    private void activate(int group) {
        bench.await(bench.client.settingGroups("SM000001MET").activate(group));
    }

    private void assertEvents(long... codes) {
        assertThat(events.stream()
                        .mapToLong(report -> ((Data.Int) report.items().get(0).value()).value())
                        .toArray())
                .isEqualTo(codes);
    }

    private static void assertRefused(ThrowingCallable command, AddCause cause) {
        assertThatThrownBy(command)
                .cause()
                .isInstanceOfSatisfying(
                        ControlException.class,
                        refusal -> assertThat(refusal.addCause()).isEqualTo(cause));
    }
}
