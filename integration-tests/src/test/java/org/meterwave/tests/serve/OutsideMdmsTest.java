package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.tests.Cli;
import org.meterwave.tests.run.Csv;

/** OpenIEC61850's client is the MDMS, and knows nothing but meters.csv. */
class OutsideMdmsTest {
    private static final int PATIENCE_MS = (int) Serving.PATIENCE.toMillis();
    private static final int POLLS = 20;
    private static final String SCENARIO = """
            duration: 1h
            radio: {technology: lte, bandwidth: 10MHz, cell_radius: 400m, core_delay: 100ms}
            meters: {count: 100, detection: 1s, hold_up: 3s, boot: 1s}
            checks:
              - {of: poll, class: TT1, share: 90%}
              - {of: last-gasp, within: 3s}
            """;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, PeerClient> clients = new LinkedHashMap<>();

    @AfterEach
    void close() {
        clients.values().forEach(PeerClient::close);
        threads.shutdownNow();
    }

    @Test
    void itPollsAHundredMetersHearsTheirLastGaspsLosesThemAndFindsThemAgain(@TempDir Path folder) throws Exception {
        try (Serving serving = new Serving(folder, SCENARIO)) {
            serving.meters.forEach((id, address) -> clients.put(id, new PeerClient(id, address)));
            assertThat(clients).hasSize(100);
            atOnce(
                    clients.keySet(),
                    id -> clients.get(id).associate(PATIENCE_MS).subscribe());
            Map<String, List<Double>> measuredMs = new ConcurrentHashMap<>();
            atOnce(clients.keySet(), id -> measuredMs.put(id, timePolls(clients.get(id))));

            List<String> cut = List.of("SM000007", "SM000021", "SM000050", "SM000099");
            serving.post("/api/power/cut", "{\"meters\": [\"" + String.join("\", \"", cut) + "\"]}");
            awaitReport(cut, "PwrDn.stVal: true");
            serving.awaitCount("meters.dark", cut.size());
            atOnce(cut, id -> lose(clients.get(id)));
            serving.post("/api/power/restore", "{}");
            atOnce(cut, id -> clients.get(id).associate(PATIENCE_MS).subscribe());
            awaitReport(cut, "PwrUp.stVal: true");
            atOnce(cut, id -> assertThat(clients.get(id).readVolts(PATIENCE_MS)).isBetween(207f, 253f));

            assertThat(clients.keySet())
                    .filteredOn(id -> !clients.get(id).reported.isEmpty())
                    .isEqualTo(cut);
            assertThat(serving.finish(0))
                    .containsEntry("flows.association.delivered", 104L)
                    .containsEntry("flows.association.generated", 108L)
                    .containsEntry("flows.poll.delivered", 100L * POLLS + 4)
                    .containsEntry("flows.poll.causes.no-power", 4L)
                    .containsEntry("flows.last-gasp.delivered", 4L)
                    .containsEntry("flows.restoration.delivered", 4L);
            assertAgreement(measuredMs, serving.results);
        }
    }

    @ParameterizedTest
    @CsvSource({"wimax, bursts", "lte-m, transport_blocks"})
    void onOtherRadiosItReadsAMeterAndHearsItsLastGasp(String radio, String counter, @TempDir Path folder)
            throws Exception {
        String scenario = "{duration: 1h, radio: {technology: " + radio + ", cell_radius: 300m}, "
                + "meters: {count: 1, detection: 100ms, hold_up: 1min}}";
        String id = "SM000001";
        try (Serving serving = new Serving(folder, scenario)) {
            PeerClient client = new PeerClient(id, serving.meters.get(id));
            clients.put(id, client);
            client.associate(PATIENCE_MS).subscribe();
            assertThat(client.readVolts(PATIENCE_MS)).isBetween(207f, 253f);
            serving.post("/api/power/cut", "{\"meters\": [\"" + id + "\"]}");
            awaitReport(List.of(id), "PwrDn.stVal: true");

            Map<String, Object> summary = serving.finish(0);
            assertThat(summary).containsEntry("flows.last-gasp.delivered", 1L);
            assertThat((Long) summary.get("cells.0.counters." + counter)).isPositive();
        }
    }

    /**
     * A round trip takes over 200 ms. The client's own figure also holds the time that its threads and the emulator's
     * wait for a core, so each meter is judged by its closest poll. A mistake in the books would show in that one too.
     */
    private static void assertAgreement(Map<String, List<Double>> measuredMs, Path results) throws IOException {
        double mostLateMs = ((Number) Cli.json(results.resolve("timing.json")).get("lateness_ms.max")).doubleValue();
        Map<String, Double> leastGapMs = new HashMap<>();
        for (Map<String, String> row : Csv.rows(results.resolve("messages.csv"))) {
            List<Double> measured = measuredMs.get(row.get("meter_id"));
            if (row.get("flow").equals("poll") && !measured.isEmpty()) {
                double booked = Double.parseDouble(row.get("latency_ms"));
                assertThat(booked).isGreaterThan(200);
                double excess = measured.remove(0) - booked;
                // Only an emulator that is a second behind may let a request in before its time.
                assertThat(excess).as("the excess in ms").isGreaterThan(mostLateMs < 900 ? 0 : -mostLateMs);
                leastGapMs.merge(row.get("meter_id"), Math.abs(excess), Math::min);
            }
        }
        List<Double> gapsMs = leastGapMs.values().stream().sorted().toList();
        assertThat(gapsMs).hasSize(100);
        assertThat(measuredMs.values()).as("polls that were not booked").allMatch(List::isEmpty);
        assertThat(gapsMs.get(gapsMs.size() / 2)).as("the median gap in ms").isLessThan(20.0);
    }

    private static List<Double> timePolls(PeerClient client) throws IOException, ServiceError {
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < POLLS; i++) {
            long began = System.nanoTime();
            float volts = client.readVolts(PATIENCE_MS);
            millis.add((double) (System.nanoTime() - began) / 1e6);
            assertThat(volts).isBetween(207f, 253f);
        }
        return millis;
    }

    private static void lose(PeerClient client) {
        assertThatThrownBy(() -> client.readVolts(1000))
                .isInstanceOfSatisfying(
                        ServiceError.class,
                        error -> assertThat(error.getErrorCode()).isEqualTo(ServiceError.TIMEOUT));
        client.close();
        assertThatThrownBy(() -> client.associate(1000)).isInstanceOf(IOException.class);
    }

    private void awaitReport(List<String> ids, String value) {
        await().atMost(Serving.PATIENCE)
                .untilAsserted(() ->
                        ids.forEach(id -> assertThat(clients.get(id).reported).contains(value)));
    }

    private void atOnce(Collection<String> ids, ThrowingConsumer<String> action) throws Exception {
        List<Callable<String>> tasks = new ArrayList<>();
        ids.forEach(id -> tasks.add(Executors.callable(() -> action.accept(id), id)));
        for (Future<String> done : threads.invokeAll(tasks)) {
            done.get();
        }
    }
}
