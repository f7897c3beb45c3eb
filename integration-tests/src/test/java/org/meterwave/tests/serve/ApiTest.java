package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
    private static final String FLEET =
            "{duration: 1d, radio: {cell_radius: 200m}, meters: {count: 3, detection: 1s, hold_up: 2s}}";

    @TempDir
    Path folder;

    @Test
    void everyOperationOfTheOpenApiFileAnswersItsExampleAsDescribed() throws Exception {
        try (Serving serving = new Serving(folder, FLEET, "--set", "mdms.poll_interval=1s")) {
            serving.awaitCount("flows.poll.delivered", 1);
            JsonNode api = new YAMLMapper()
                    .readTree(serving.send("GET", "/openapi.yaml", "").body());
            assertThat(api.get("paths")).hasSize(10);
            for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
                String method = path.getValue().fieldNames().next();
                JsonNode operation = path.getValue().get(method);
                HttpResponse<String> response = serving.send(
                        method.toUpperCase(Locale.ROOT),
                        path.getKey().replace("{id}", "SM000001"),
                        operation
                                .at("/requestBody/content/application~1json/example")
                                .toString());
                assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
                JsonNode described = operation.at("/responses/200");
                described = described.has("$ref")
                        ? api.at(described.get("$ref").asText().substring(1))
                        : described;
                if (described.at("/content/application~1json/schema") instanceof ObjectNode schema) {
                    String whole = schema.deepCopy()
                            .set("components", api.get("components"))
                            .toString();
                    assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                                    .getSchema(whole)
                                    .validate(response.body(), InputFormat.JSON))
                            .isEmpty();
                }
            }
        }
    }

    @Test
    void theSwitchesShowInTheMetersStatesAndTheMetrics() throws Exception {
        try (Serving serving = new Serving(folder, FLEET, "--speed", "20")) {
            assertThat(serving.post("/api/links", "{\"meters\": [\"SM000002\"], \"extra_loss\": \"200dB\"}"))
                    .containsEntry("meters", 1L);
            serving.post("/api/power/cut", "{\"meters\": [\"SM000003\"]}");
            serving.awaitCount("meters.dark", 1);
            assertThat(serving.get("/api/states")).containsEntry("states", "iud");
            serving.post("/api/links", "{\"extra_loss\": \"0dB\"}");
            assertThat(serving.get("/api/states")).containsEntry("states", "iid");
            serving.post("/api/cells", "{\"on_air\": false}");
            assertThat(serving.send("GET", "/metrics", "").body().lines())
                    .contains(
                            "meterwave_meters{state=\"unreachable\"} 2",
                            "meterwave_cell_on_air{cell=\"cell\"} 0",
                            "meterwave_messages_generated_total{flow=\"last-gasp\"} 1");
            serving.post("/api/cells", "{\"on_air\": true}");
            assertThat(serving.get("/api/meters/SM000002")).containsEntry("state", "idle");
            assertThat(serving.finish(0)).doesNotContainKey("flows.association.generated");
        }
    }

    @Test
    void aMistakeIsNamedAndChangesNothing() throws Exception {
        Map<String, String> mistakes = Map.of(
                "", "JSON object",
                "{\"meters\": [", "the request",
                "{\"meters\": []}", "meters: is empty",
                "{\"meters\": null}", "meters: is empty",
                "{\"meter\": [\"SM000001\"]}", "the nearest is meters",
                "{\"meters\": [\"SM000001\", \"SM9\"]}", "no meter 'SM9'",
                "{\"lasts\": 5}", "lasts");
        try (Serving serving = new Serving(folder, FLEET)) {
            for (Map.Entry<String, String> mistake : mistakes.entrySet()) {
                HttpResponse<String> response = serving.send("POST", "/api/power/cut", mistake.getKey());
                assertThat(response.statusCode()).as(mistake.getKey()).isEqualTo(400);
                assertThat(response.body()).contains(mistake.getValue());
            }
            assertThat(serving.send("GET", "/api/meters/SM9", "").statusCode()).isEqualTo(404);
            assertThat(serving.send("GET", "/api/meters?limit=-1", "").statusCode())
                    .isEqualTo(400);
            assertThat(serving.get("/api/states")).containsEntry("states", "iii");
        }
    }

    @Test
    void aWrongMethodIsToldTheRightOne() throws Exception {
        try (Serving serving = new Serving(folder, FLEET)) {
            HttpResponse<String> get = serving.send("GET", "/api/stop", "");
            HttpResponse<String> post = serving.send("POST", "/api/status", "{}");

            assertThat(get.statusCode()).isEqualTo(405);
            assertThat(get.headers().allValues("Allow")).containsExactly("POST");
            assertThat(post.statusCode()).isEqualTo(405);
            assertThat(post.headers().allValues("Allow")).containsExactly("GET");
        }
    }

    @Test
    void anotherSitesPageCannotUseIt() throws Exception {
        try (Serving serving = new Serving(folder, FLEET)) {
            for (String origin : new String[] {"http://site.example", "null", "http://127.0.0.1:1"}) {
                assertThat(serving.send("POST", "/api/power/cut", "{}", "Origin", origin)
                                .statusCode())
                        .isEqualTo(403);
            }
            assertThat(statusLine(serving, "localhost:8080")).isEqualTo("HTTP/1.1 200");
            assertThat(statusLine(serving, "site.example")).isEqualTo("HTTP/1.1 403");
            assertThat(statusLine(serving, "127.0.0.1.site.example")).isEqualTo("HTTP/1.1 403");
            assertThat(serving.get("/api/states")).containsEntry("states", "iii");
        }
    }

    @Test
    void withATokenOnlyThePagesFilesAreOpen() throws Exception {
        Path token = Files.writeString(folder.resolve("token"), "a-token-for-this-test\n");
        try (Serving serving = new Serving(folder, FLEET, "--token-file", token.toString())) {
            assertThat(serving.send("GET", "/", "").statusCode()).isEqualTo(200);
            assertThat(serving.send("GET", "/metrics", "").statusCode()).isEqualTo(401);
            assertThat(serving.send("POST", "/api/stop", "", "Authorization", "Bearer wrong")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(serving.send("GET", "/api/status", "", "Authorization", "Bearer a-token-for-this-test")
                            .statusCode())
                    .isEqualTo(200);
        }
    }

    /** The JDK's client will not send a Host of our choosing. */
    private static String statusLine(Serving serving, String host) throws Exception {
        try (Socket socket = new Socket(serving.url.getHost(), serving.url.getPort())) {
            String request = "GET /api/status HTTP/1.1\r\nHost: " + host + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII);
        }
    }
}
