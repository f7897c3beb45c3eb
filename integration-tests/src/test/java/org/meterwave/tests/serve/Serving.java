package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.text.Tree;
import org.meterwave.tests.Cli;
import org.meterwave.tests.RunningCli;
import org.meterwave.tests.run.Csv;

/** {@code meterwave serve} in this process, known only by what it prints, writes and serves. */
final class Serving implements AutoCloseable {
    /** Generous, because these tests share two cores; none waits this long when it passes. */
    static final Duration PATIENCE = Duration.ofMinutes(2);

    final Path results;
    final URI url;
    final Map<String, InetSocketAddress> meters = new LinkedHashMap<>();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final RunningCli command;

    Serving(Path folder, String scenario, String... options) throws IOException {
        results = folder.resolve("out");
        Path file = Files.writeString(folder.resolve("scenario.yaml"), scenario);
        List<String> args = new ArrayList<>(List.of("serve", file.toString(), "--out", results.toString()));
        args.addAll(List.of(options));
        command = new RunningCli(args.toArray());
        await().atMost(PATIENCE).until(() -> command.out().contains("/\n") || command.hasEnded());
        assertThat(command.out()).as(command.err()).startsWith("ready");
        String ready = command.out().lines().findFirst().orElseThrow();
        url = URI.create(ready.substring(ready.indexOf("http://")));
        for (Map<String, String> row : Csv.rows(results.resolve("meters.csv"))) {
            meters.put(row.get("meter_id"), new InetSocketAddress(row.get("host"), Integer.parseInt(row.get("port"))));
        }
    }

    HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(url.resolve(path))
                .timeout(PATIENCE)
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    /** The values of an answer by their paths. */
    Map<String, Object> get(String path) throws Exception {
        return values(send("GET", path, ""));
    }

    Map<String, Object> post(String path, String body) throws Exception {
        return values(send("POST", path, body));
    }

    /** Waits until a count in the status has reached a number. */
    void awaitCount(String path, long least) {
        await(path)
                .atMost(PATIENCE)
                .until(() -> (Long) get("/api/status").getOrDefault(path, 0L), count -> count >= least);
    }

    /** Stops it through the API, and gives the values of summary.json. */
    Map<String, Object> finish(int expectedStatus) throws Exception {
        post("/api/stop", "");
        assertThat(command.status()).isEqualTo(expectedStatus);
        return Cli.json(results.resolve("summary.json"));
    }

    @Override
    public void close() {
        command.stop();
    }

    private static Map<String, Object> values(HttpResponse<String> response) throws IOException {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Tree.leaves(Json.parse(response.body()));
    }
}
