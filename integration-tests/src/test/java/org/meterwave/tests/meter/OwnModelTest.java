package org.meterwave.tests.meter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.result.Summary;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** Fleets made from a user's SCL file. */
class OwnModelTest {
    private static final ScenarioSource FLEET = ScenarioSource.defaults().with("duration=5min", "meters.count=2");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"bean-iec61850bean-sample01.icd", "osgp-Pampus.icd"})
    void anotherVendorsDeviceIsPolledAsAFleet(String file) {
        Summary summary = Run.play(FLEET.with("meters.model=" + Needs.shared("samples/scl/" + file)))
                .summary();

        assertThat(summary.figure("flows.poll.delivered")).isGreaterThanOrEqualTo(8);
        assertThat(summary.figure("flows.poll.failed")).isZero();
    }

    @Test
    void theExportedIcdSendsLastGaspsAsAUsersModel() throws IOException {
        Path icd = Files.writeString(folder.resolve("meter.icd"), Cli.run("icd").out());
        Summary summary = Run.play(FLEET.with("meters.model=" + icd, "events.0={at: 2min, outage: {}}"))
                .summary();

        assertThat(summary.figure("flows.last-gasp.delivered")).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SM000001MET/MMXN1$MX | no logical device SM000001MET; without the IED name, they have MET
            MET/MMXU1            | MET has no MMXU1; it has LLN0
            MET/MMXN1.Wat        | MET/MMXN1$MX has no Wat; it has Amp, Vol, Watt
            MET/MMTN1.TotWh      | MET/MMTN1 has no MX; it has ST
            MET/MMXN1$XY         | functional constraint
            """)
    void aPollOfWhatTheMetersLackIsRefusedWithWhatTheyHave(String point, String message) {
        assertThatThrownBy(() -> Run.play(FLEET.with("mdms.poll=" + point)))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("mdms.poll[0]", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"MET/MMXN1", "MET/MMXN1.Watt", "MET/MMTN1.TotWh [st]", "MET/MMXN1$MX$Watt$mag$f"})
    void everySpellingOfAPointIsPolled(String point) {
        Summary summary = Run.play(FLEET.with("mdms.poll=['" + point + "']")).summary();

        assertThat(summary.figure("flows.poll.delivered")).isGreaterThanOrEqualTo(8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1983-12-31T23:00:00Z", "2105-12-31T23:59:00Z"})
    void aRunOutsideTheYearsOfItsTimestampsIsRefused(String start) {
        assertThatThrownBy(() -> Run.play(FLEET.with("start=" + start)))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("1984 to 2105");
    }

    @Test
    void aBrokenFileIsRefusedWithItsLine() throws IOException {
        Path icd = Files.writeString(
                folder.resolve("broken.icd"), Cli.run("icd").out().replace("lnType=\"MMXN\"", "lnType=\"Gone\""));

        assertThatThrownBy(() -> Run.play(FLEET.with("meters.model=" + icd)))
                .isInstanceOf(SettingException.class)
                .hasMessageMatching(".*meters.model: .*broken.icd:\\d+: .*Gone.*");
    }
}
