package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.RunningCli;
import org.meterwave.tests.run.Csv;

/** What lets an outside client start with {@code serve}, and lets its run be made again. */
class RepeatTest {
    @TempDir
    Path folder;

    @Test
    void theScenarioWaitsForItsClientAndCanStartNow() throws Exception {
        Instant before = Instant.now().minusSeconds(1);
        try (Serving serving = new Serving(
                folder, "{start: now, duration: 1h, meters: {count: 2}}", "--wait-for-clients", "--seed", "7")) {
            await().during(Duration.ofMillis(300)).atMost(Serving.PATIENCE).until(() -> seconds(serving) == 0);
            InetSocketAddress meter = serving.meters.get("SM000001");
            try (Socket client = new Socket(meter.getAddress(), meter.getPort())) {
                await().atMost(Serving.PATIENCE).until(() -> client.isConnected() && seconds(serving) > 0);
            }
            Map<String, Object> summary = serving.finish(0);
            assertThat(summary).containsEntry("seed", 7L);
            assertThat(Instant.parse((String) summary.get("start"))).isBetween(before, Instant.now());
        }
    }

    @Test
    void actionsBecomeEventsThatReplayTheRun() throws Exception {
        Path results;
        try (Serving serving = new Serving(folder, "{duration: 1h, meters: {count: 6}}", "--speed", "20")) {
            serving.post("/api/links", "{\"meters\": [\"SM000001\", \"SM000002\"], \"extra_loss\": \"3dB\"}");
            serving.post("/api/cells", "{\"on_air\": false}");
            Map<String, String> row =
                    Csv.rows(serving.results.resolve("meters.csv")).get(0);
            serving.post(
                    "/api/power/cut", "{\"feeders\": [\"" + row.get("substation") + "\\/" + row.get("feeder") + "\"]}");
            serving.post("/api/power/cut", "{share: 50%}");
            await().atMost(Serving.PATIENCE)
                    .until(() -> (Long) serving.get("/api/status").getOrDefault("flows.last-gasp.generated", 0L) > 0);
            double cutBy = seconds(serving);
            await().atMost(Serving.PATIENCE).until(() -> seconds(serving) > cutBy + 15);
            serving.post("/api/cells", "{\"on_air\": true}");
            serving.finish(0);
            results = serving.results;
        }
        assertThat(results.resolve("replay.yaml"))
                .content()
                .contains("degrade:", "loss: 3dB", "cell_down:", "lasts:", "substations:");
        Cli replay = Cli.run(
                "run", results.resolve("replay.yaml"), "--set", "duration=30min", "--out", folder.resolve("again"));
        assertThat(replay.status()).as(replay.err()).isZero();
        assertThat(gasps(folder.resolve("again"))).isNotEmpty().isEqualTo(gasps(results));

        Matcher command =
                Pattern.compile("<pre>meterwave (.*?)</pre>").matcher(Files.readString(results.resolve("report.html")));
        assertThat(command.find()).isTrue();
        String line = Pattern.compile("&#(\\d+);")
                .matcher(command.group(1).replace("&quot;", "\""))
                .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))));
        assertThat(line).startsWith("serve scenario.yaml --set 'events.0=").endsWith("--seed 1 --speed 20");
        Stream<String> words = Stream.of(line.replace("'", "").split(" "))
                .map(word -> word.equals("scenario.yaml") ? folder.resolve(word).toString() : word);
        Cli repeat = Cli.run(Stream.concat(
                        words,
                        Stream.of(
                                "--set",
                                "duration=2s",
                                "--out",
                                folder.resolve("repeat").toString()))
                .toArray());
        assertThat(repeat.status()).as(repeat.err()).isZero();
    }

    @Test
    void underTlsTheListOfMetersIsEnoughForAClientThatChecksTheHost() throws Exception {
        try (Serving serving = new Serving(folder, "{duration: 1h, meters: {count: 1, security: {tls: true}}}")) {
            Path list = serving.results.resolve("meters.csv");
            Map<String, String> row = Csv.rows(list).get(0);
            Process openssl = new ProcessBuilder(
                            Needs.program("openssl"),
                            "s_client",
                            "-connect",
                            row.get("host") + ":" + row.get("port"),
                            "-verify_ip",
                            row.get("host"),
                            "-verify_return_error",
                            "-x509_strict",
                            "-CAfile",
                            row.get("tls_ca"),
                            "-cert",
                            row.get("tls_certificate"),
                            "-key",
                            row.get("tls_key"))
                    .redirectErrorStream(true)
                    .start();
            openssl.getOutputStream().close();
            assertThat(new String(openssl.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("Verification: OK", "CN");

            RunningCli mdms = new RunningCli(
                    "mdms", "--meters", list, "--db", folder.resolve("own.db"), "--set", "poll_interval=1s");
            Path readings = folder.resolve("readings.csv");
            await().pollInterval(Duration.ofMillis(500))
                    .atMost(Serving.PATIENCE)
                    .until(() -> mdms.hasEnded()
                            || (Cli.run("export", "readings", "--db", folder.resolve("own.db"), "--out", folder)
                                                    .status()
                                            == 0
                                    && Files.readAllLines(readings).size() > 1));
            assertThat(mdms.stop()).as(mdms.err()).isZero();
            assertThat(readings).content().contains("SM000001");
        }
    }

    private static double seconds(Serving serving) throws Exception {
        return ((Number) serving.get("/api/status").get("virtual_seconds")).doubleValue();
    }

    private static List<String> gasps(Path results) throws IOException {
        return Csv.rows(results.resolve("truth.csv")).stream()
                .filter(row -> row.get("event").equals("last-gasp"))
                .map(row -> row.get("meter_id") + row.get("time"))
                .sorted()
                .toList();
    }
}
