package org.meterwave.testbed.internal.emulation.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

class MeterListTest {
    @TempDir
    Path folder;

    @Test
    void substationsThatDifferOnlyInCaseGetAWarning() throws IOException {
        assertThat(logOf("A,North,F1", "B,NORTH,F2", "C,NORTH,F2"))
                .hasLineCount(1)
                .contains(
                        "fleet.csv: the substations 'North' and 'NORTH' differ only in letter case, and count as two");
    }

    @Test
    void feedersThatDifferOnlyInCaseGetOneWarningForAll() throws IOException {
        assertThat(logOf("A,North,F1", "B,North,f1", "C,,Mill", "D,,mill"))
                .hasLineCount(1)
                .contains("the feeders 'North/F1' and 'North/f1' differ", "there are 2 such pairs");
    }

    @Test
    void feedersOfDifferentSubstationsGetNone() throws IOException {
        assertThat(logOf("A,North,F1", "B,North,F1", "C,South,f1")).isEmpty();
    }

    private String logOf(String... rows) throws IOException {
        Path list = Files.writeString(
                folder.resolve("fleet.csv"), "meter_id,substation,feeder\n" + String.join("\n", rows));
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream standardError = System.err;
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            Fleet.deploy(ScenarioSource.defaults().with("meters.file=" + list).scenario(), new VirtualClock());
        } finally {
            System.setErr(standardError);
        }
        return log.toString(UTF_8);
    }
}
