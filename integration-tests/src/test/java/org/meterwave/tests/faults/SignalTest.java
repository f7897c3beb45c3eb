package org.meterwave.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mdms.store.Engine;
import org.meterwave.tests.Cli;

/** Ctrl-C, and a polite kill, sent to real processes. */
@EnabledOnOs(OS.LINUX)
@ParameterizedClass
@ValueSource(strings = {"INT", "TERM"})
class SignalTest {
    private final String signal;

    @TempDir
    Path folder;

    private Path results;

    SignalTest(String signal) {
        this.signal = signal;
    }

    @BeforeEach
    void leaveEarlierResults() throws IOException {
        Files.writeString(folder.resolve("long.yaml"), "duration: 3000d\nmeters: {count: 5}\n");
        results = Files.createDirectory(folder.resolve("out"));
        Files.writeString(results.resolve("report.html"), "earlier");
    }

    @Test
    void runLeavesTheEarlierResultsAsTheyWere() throws Exception {
        try (Child run = start("run long.yaml --out out --pcap")) {
            run.signal(signal, () -> hasBegun("messages.csv"));

            assertThat(run.status()).isEqualTo(3);
            assertThat(run.err()).isEqualTo("meterwave: interrupted; earlier results are untouched\n");
            assertThat(Leftovers.in(results)).containsExactly("report.html");
            assertThat(results.resolve("report.html")).hasContent("earlier");
        }
    }

    @Test
    void sweepKeepsOnlyTheCasesThatAreWhole() throws Exception {
        try (Child sweep = start("sweep long.yaml --out out --vary duration=1s,3000d --seeds 1 --threads 1")) {
            sweep.signal(signal, () -> Files.exists(results.resolve("cases")));

            assertThat(sweep.status()).isEqualTo(3);
            assertThat(sweep.err())
                    .isEqualTo("meterwave: interrupted; the same command goes on from the runs that are done\n");
        }
        assertThat(Leftovers.in(results)).hasSize(3).contains("report.html", "cases");
        assertThat(results.resolve("report.html")).hasContent("earlier");
        Path kept = results.resolve("cases")
                .resolve(Leftovers.in(results.resolve("cases")).get(0));
        assertThat(Cli.json(kept)).containsKey("format");
    }

    @Test
    void validateLeavesTheEarlierResultsAsTheyWere() throws Exception {
        try (Child validate = start("validate --out out")) {
            validate.signal(signal, () -> validate.err().contains("Running"));

            assertThat(validate.status()).isEqualTo(3);
            assertThat(validate.err().lines().filter(line -> !line.startsWith("Running")))
                    .containsExactly("meterwave: interrupted; earlier results are untouched");
            assertThat(Leftovers.in(results)).containsExactly("report.html");
            assertThat(results.resolve("report.html")).hasContent("earlier");
        }
    }

    @Test
    void serveWritesItsResultsUpToThen() throws Exception {
        try (Child serve = start("serve long.yaml --out out")) {
            serve.signal(signal, () -> serve.out().startsWith("ready"));

            assertThat(serve.status()).isZero();
            assertThat(serve.err()).endsWith("Results are in out\n").doesNotContain("Exception");
        }
        assertThat(Leftovers.in(results))
                .contains("messages.csv", "checks.xml")
                .noneMatch(name -> name.startsWith("."));
        assertThat(Cli.json(results.resolve("summary.json"))).containsKey("virtual_seconds");
        assertThat(results.resolve("report.html")).content().contains("</html>");
    }

    @Test
    void mdmsClosesItsDatabase() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Files.writeString(folder.resolve("meters.csv"), "meter_id,host,port\nA,127.0.0.1," + silent.getLocalPort());
            try (Child mdms = start("mdms --meters meters.csv --db out/mdms.db")) {
                mdms.signal(signal, () -> mdms.err().contains("Collecting"));

                assertThat(mdms.status()).isZero();
                assertThat(mdms.err()).hasLineCount(1);
            }
        }
        assertThat(Leftovers.in(results)).containsExactlyInAnyOrder("report.html", "mdms.db");
        assertThat(Engine.rows(results.resolve("mdms.db").toString(), "SELECT meter_id FROM meter"))
                .containsExactly("A");
    }

    /** A build that runs in the background ignores SIGINT, and its children would inherit that. */
    private Child start(String arguments) throws IOException {
        return new Child(folder, List.of("env", "--default-signal=INT"), arguments);
    }

    private boolean hasBegun(String file) throws IOException {
        try (Stream<Path> folders = Files.list(results)) {
            return folders.anyMatch(unfinished -> Files.exists(unfinished.resolve(file)));
        }
    }
}
