package org.meterwave.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.tests.RunningCli;

/** Requests that the release's {@code serve} took are still answered, with the same status, fields and metrics. */
class ReleasedRoutesTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Pattern METRIC = Pattern.compile("(?m)^(\\w+)(?:\\{(.*)})? \\S+$");
    private static final List<String> REQUESTS = """
            GET /
            GET /openapi.yaml
            GET /metrics
            GET /api/status
            GET /api/states
            GET /api/meters?offset=1&limit=1
            GET /api/meters/SM000001
            GET /api/meters/nobody
            GET /api/stop
            POST /api/power/cut {"meters": ["SM000001"], "lasts": "10min"}
            POST /api/power/cut {"share": "50%"}
            POST /api/power/cut {"substations": ["@substation"], "feeders": ["@substation/@feeder"]}
            POST /api/power/cut {"meters": []}
            POST /api/power/restore {}
            POST /api/links {"meters": ["SM000001"], "extra_loss": "20dB"}
            POST /api/cells {"cells": ["town"], "on_air": false}
            POST /api/stop
            """.lines().toList();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Surface surface = new Surface();
    private URI url;

    @Test
    void everyRouteAnswersAsItDid(@TempDir Path out) throws IOException, InterruptedException {
        RunningCli serve = new RunningCli("serve", Surface.FROZEN.resolve("live.yaml"), "--speed=5", "--out", out);
        try {
            await().atMost(PATIENCE).until(() -> serve.out().contains("/\n") || serve.hasEnded());
            assertThat(serve.out()).as(serve.err()).startsWith("ready");
            url = URI.create(serve.out().lines().findFirst().orElseThrow().replaceFirst(".*http://", "http://"));
            // A figure is null until there is something to measure.
            await().atMost(PATIENCE)
                    .until(() -> Double.parseDouble(field("/api/status", "/virtual_seconds")), seconds -> seconds > 5);
            String substation = field("/api/meters/SM000001", "/substation");
            String feeder = field("/api/meters/SM000001", "/feeder");
            for (String request : REQUESTS) {
                add(request, send(request.replace("@substation", substation).replace("@feeder", feeder)));
            }
        } finally {
            serve.stop();
        }
        surface.assertKeeps("routes.txt");
    }

    private void add(String request, HttpResponse<String> answer) throws IOException {
        String type = answer.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        surface.add(request, "status " + answer.statusCode(), type);
        if (type.equals("application/json")) {
            // These are null after a real second without a message, as on a busy machine.
            surface.addFields(request, answer.body().replaceAll("(\"p(50|95)\": *)[-+.\\dE]+", "$1null"));
        } else if (request.endsWith("/metrics")) {
            METRIC.matcher(answer.body()).results().forEach(sample -> {
                String labels = sample.group(2) == null ? "" : sample.group(2).replaceAll("=\"[^\"]*\"", "");
                surface.add(request + " " + sample.group(1), labels.isEmpty() ? new String[0] : labels.split(",", -1));
            });
        }
    }

    private String field(String path, String pointer) throws IOException, InterruptedException {
        return new ObjectMapper()
                .readTree(send("GET " + path).body())
                .at(pointer)
                .asText();
    }

    private HttpResponse<String> send(String request) throws IOException, InterruptedException {
        String[] parts = request.split(" ", 3);
        return http.send(
                HttpRequest.newBuilder(url.resolve(parts[1]))
                        .timeout(PATIENCE)
                        .method(parts[0], HttpRequest.BodyPublishers.ofString(parts.length > 2 ? parts[2] : ""))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
