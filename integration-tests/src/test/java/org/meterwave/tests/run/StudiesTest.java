package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.tests.Cli;

class StudiesTest {
    @ParameterizedTest
    @ValueSource(strings = {"madueno", "souryal", "pham", "rach-burst", "nair", "khan", "field"})
    void theQuickSubsetReproducesThePaper(String study, @TempDir Path out) throws IOException {
        Cli run = Cli.run("validate", study, "--quick", "--out", out);

        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(Csv.rows(out.resolve("validation.csv")))
                .extracting(row -> row.get("verdict"))
                .contains("within")
                .doesNotContain("FAILED");
        assertThat(Csv.rows(out.resolve("validation.csv")))
                .extracting(row -> row.get("kind"))
                .isSubsetOf("published", "ordering", "model", "arithmetic", "probe");
    }
}
