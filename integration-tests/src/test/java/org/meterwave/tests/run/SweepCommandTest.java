package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.tests.Cli;

class SweepCommandTest {
    @TempDir
    Path folder;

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
