package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.tests.Cli;

class SweepCommandTest {
    @TempDir
    Path folder;

    /** The last shows only once its case runs. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --vary     | meters.cont=1,2            | --vary meters.cont=1: meters.cont: unknown key
            --find-max | meters.cont=1..2           | --find-max meters.cont=1: meters.cont: unknown key
            --set      | meters.cont=1              | --set meters.cont=1: meters.cont: unknown key
            --vary     | events.0.outage.feeders=F0 | --vary events.0.outage.feeders=F0: events[0].outage.feeders
            """)
    void aMistakeIsBlamedOnTheOptionThatMadeIt(String option, String value, String message) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("one.yaml"), "duration: 2s\nmeters: {count: 1}\nevents: [{at: 1s, outage: {}}]");

        Cli sweep = Cli.run("sweep", scenario, "--out", folder.resolve("out"), "--seeds", 1, option, value);

        assertThat(sweep.err()).contains(message);
    }

    @Test
    void aLimitOnSeedsIsTakenOnlyWithAPrecision() throws IOException {
        Path scenario = Files.writeString(folder.resolve("one.yaml"), "duration: 10s\nmeters: {count: 1}\n");
        Path out = folder.resolve("out");

        Cli alone = Cli.run("sweep", scenario, "--out", out, "--seeds", 2, "--max-seeds", 2);
        assertThat(alone.status()).isEqualTo(2);
        assertThat(alone.err()).contains("--max-seeds: needs --precision");
        assertThat(out).doesNotExist();

        Cli both = Cli.run("sweep", scenario, "--out", out, "--seeds", 2, "--max-seeds", 2, "--precision", "0.001%");
        assertThat(both.err()).contains("2 runs");
    }
}
