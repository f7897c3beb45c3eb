package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** Scenarios that were written before the product, and must run as they stand. */
class ReferenceScenariosTest {
    @ParameterizedTest
    @CsvSource({"small-fleet, 0", "lte-polling, 0", "lte-overload, 1", "nbiot-outage, 0", "wimax-polling, 0"})
    void runsAsItStands(String name, int status, @TempDir Path out) {
        Cli run = Cli.run("run", Needs.scenario(name), "--transport", "memory", "--out", out);

        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "summary.json",
                        "timing.json",
                        "truth.csv",
                        "messages.csv",
                        "meters.csv",
                        "mdms.db",
                        "checks.xml",
                        "report.html");
    }
}
