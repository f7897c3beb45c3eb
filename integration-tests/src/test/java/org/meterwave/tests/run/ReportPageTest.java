package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.tests.Browser;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** Opens the reports in headless Chromium. */
class ReportPageTest {
    private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";

    @TempDir
    Path folder;

    @Test
    void aPassingRunShowsItsVerdictFirstAndUsersTextAsText() throws IOException, InterruptedException {
        Cli.run(
                "run",
                Needs.ROOT.resolve("examples/lte-polling.yaml"),
                "--set",
                "duration=5s",
                "--set",
                "meters.security.password=sesame",
                "--set",
                "name=" + HOSTILE,
                "--set",
                "traffic.0={type: poisson, interval: 5s, name: '" + HOSTILE + "'}",
                "--out",
                folder);

        assertThat(opened())
                .containsSubsequence(
                        "Passed",
                        "Latency",
                        "Where the time went",
                        "Why messages were lost",
                        "Channel load",
                        "Meters by outcome",
                        "The slowest messages",
                        "--seed 1")
                .contains("<h1>&lt;/script&gt;&lt;img src=x")
                .doesNotContain("<img", "sesame");
    }

    @Test
    void aFailingRunNamesItsLimitAndStaysSmallWithManyMeters() throws IOException, InterruptedException {
        Cli.run(
                "run",
                Needs.ROOT.resolve("examples/lte-overload.yaml"),
                "--transport",
                "memory",
                "--out",
                folder,
                "--set",
                "duration=5s",
                "--set",
                "meters.count=100000",
                "--set",
                "mdms.enabled=false",
                "--set",
                "traffic.0={type: poisson, interval: 2min, size: 1000B}",
                "--set",
                "checks.0.of=datagram");

        assertThat(opened()).containsSubsequence("Failed", "ran out", "governs it", "One meter in 5");
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(1_000_000);
    }

    @Test
    void oneSweepComparesThreeRadiosOnOneBlackout() throws IOException, InterruptedException {
        Cli.run(
                "sweep",
                Needs.ROOT.resolve("examples/blackout.yaml"),
                "--vary",
                "radio.technology=lte,nb-iot,wimax",
                "--set",
                "meters.count=100",
                "--seeds",
                "2",
                "--out",
                folder);

        assertThat(opened())
                .containsPattern(
                        "<figcaption>last-gasp</figcaption>.*</canvas>lte<.*</canvas>nb-iot<.*</canvas>wimax<");
    }

    @Test
    void aValidationShowsItsTableAndCurves() throws IOException, InterruptedException {
        Cli.run("validate", "souryal", "--out", folder);

        assertThat(opened()).containsSubsequence("published values agree", "Souryal", "<table>");
    }

    /** The page's body once its scripts have run, having logged nothing and drawn every chart. */
    private String opened() throws IOException, InterruptedException {
        Browser.Visit visit = Browser.open(folder, folder.resolve("report.html").toUri());
        String body =
                visit.dom().substring(visit.dom().indexOf("<body>"), visit.dom().lastIndexOf("<script>"));

        assertThat(visit.console()).isEmpty();
        assertThat(count("<figure [^>]*data-drawn", body)).isPositive().isEqualTo(count("<figure", body));
        return body;
    }

    private static long count(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().count();
    }
}
