package org.meterwave.tests.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.meterwave.mdms.store.Engine.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.iec61850.acsi.LogEntry;
import org.meterwave.iec61850.acsi.Report;
import org.meterwave.iec61850.client.BlockingIedClient;
import org.meterwave.iec61850.client.ReportSettings;
import org.meterwave.mdms.store.Engine;
import org.meterwave.mdms.store.Postgres;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.data.Data;
import org.meterwave.tests.Cli;

/** Real MDMS processes against {@code serve}, one on each database and with half of the meters each. */
class MdmsRestartTest {
    private static final int KILLS = 10;
    private static final int METERS_EACH = 4;

    /** A quarter of an hour passes in 3.75 s, and the ten minutes that a meter gives a client to associate in 2.5 s. */
    private static final String SPEED = "240";

    private static final Instant START = Instant.parse("2026-01-05T17:00:00Z");
    private static final String SCENARIO = """
            start: %s
            duration: 30d
            radio: {technology: lte}
            meters: {count: %d, detection: 1s, hold_up: 60s}
            """.formatted(START, 2 * METERS_EACH);

    private final List<Collector> collectors = new ArrayList<>();
    private int dips;

    @TempDir
    Path folder;

    /** An MDMS through all its lives. */
    private final class Collector {
        final String db;
        final List<String> meters;
        final Path list;
        final Path log;
        Process process;
        long startedAtMs;

        Collector(Engine engine, Serving serving) throws Exception {
            db = engine.newDatabase(folder);
            List<String> lines = Files.readAllLines(serving.results.resolve("meters.csv"));
            List<String> share =
                    lines.subList(1 + engine.ordinal() * METERS_EACH, 1 + (engine.ordinal() + 1) * METERS_EACH);
            meters = share.stream()
                    .map(line -> line.substring(0, line.indexOf(',')))
                    .toList();
            list = Files.write(
                    folder.resolve(engine + ".csv"),
                    Stream.concat(Stream.of(lines.get(0)), share.stream()).toList());
            log = folder.resolve(engine + ".log");
        }

        void start() throws IOException {
            startedAtMs = System.currentTimeMillis();
            // A killed process would leave SQLite's native library behind in the temporary folder.
            process = new ProcessBuilder(Cli.asProcess(
                            "-Djava.io.tmpdir=" + folder,
                            "mdms",
                            "--meters",
                            list.toString(),
                            "--db",
                            db,
                            "--set",
                            "poll_interval=50ms",
                            "--set",
                            "interval_reads=200ms",
                            "--set",
                            "association.backoff=100ms",
                            "--set",
                            "store_queue=100"))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
        }

        long count(String table) {
            return Long.parseLong(rows(db, "SELECT COUNT(*) FROM " + table).get(0));
        }

        /** By their time, since PostgreSQL may still commit those of a process that is dead. */
        void awaitOwnReadings() {
            patiently(() -> assertThat(count("reading WHERE received_at_ms > " + startedAtMs))
                    .isPositive());
        }

        void kill() {
            process.destroyForcibly().onExit().join();
        }

        void patiently(Runnable assertion) {
            await().atMost(Serving.PATIENCE)
                    .pollInterval(Duration.ofMillis(50))
                    .ignoreExceptions()
                    .failFast(() -> assertThat(process.isAlive())
                            .as(Files.readString(log))
                            .isTrue())
                    .untilAsserted(assertion::run);
        }
    }

    @AfterEach
    void killLeftovers() {
        collectors.stream().filter(collector -> collector.process != null).forEach(Collector::kill);
    }

    @Test
    @Timeout(value = 15, unit = TimeUnit.MINUTES) // It starts 22 JVMs.
    void nothingIsMissingOrDoubledAfterTenKillsAndACrashOfPostgresql() throws Exception {
        try (Serving serving = new Serving(folder, SCENARIO, "--speed", SPEED)) {
            for (Engine engine : Engine.values()) {
                collectors.add(new Collector(engine, serving));
            }
            for (int life = 0; life < KILLS; life++) {
                startAll();
                // These events have reached the MDMS, and may or may not have reached its database, when it is killed.
                dip(serving);
                collectors.forEach(Collector::kill);
                dip(serving);
            }
            startAll();
            dip(serving);
            Postgres.cluster().crash();
            try {
                // Enough to fill the queue, so that the last of them are left waiting in the meters.
                for (int i = 0; i < 20; i++) {
                    dip(serving);
                }
            } finally {
                Postgres.cluster().start();
            }
            awaitTime(serving, START.plus(Duration.ofMinutes(45))); // Three entries in each log, on a fast machine too.
            Instant end = virtualTime(serving);
            for (Collector collector : collectors) {
                collector.patiently(() -> {
                    assertThat(collector.count("meter_event")).isGreaterThanOrEqualTo(2L * dips * METERS_EACH);
                    assertThat(collector.count("log_cursor WHERE at_ms > " + end.toEpochMilli()))
                            .isEqualTo(METERS_EACH);
                });
                collector.process.destroy();
                assertThat(collector.process.onExit().join().exitValue())
                        .as("the status after SIGTERM")
                        .isZero();
                collector.meters.forEach(meter -> assertHoldsWhatTheMeterHolds(collector.db, serving, meter, end));
            }
            assertThat(collectors.get(Engine.POSTGRESQL.ordinal()).log)
                    .content()
                    .contains("holding back");
        }
    }

    private void startAll() throws IOException {
        for (Collector collector : collectors) {
            collector.start();
        }
        collectors.forEach(Collector::awaitOwnReadings);
    }

    /** It is shorter than the hold-up, and makes two events in each meter. */
    private void dip(Serving serving) throws Exception {
        serving.post("/api/power/cut", "{\"lasts\": \"4s\"}");
        awaitTime(serving, virtualTime(serving).plusSeconds(8));
        dips++;
    }

    private static void awaitTime(Serving serving, Instant time) {
        await().atMost(Serving.PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> virtualTime(serving).isAfter(time));
    }

    private static Instant virtualTime(Serving serving) throws Exception {
        return START.plusSeconds(((Number) serving.get("/api/status").get("virtual_seconds")).longValue());
    }

    /** The truth is the meter's own log and report buffer, which a plain client now reads from their start. */
    private void assertHoldsWhatTheMeterHolds(String db, Serving serving, String meter, Instant end) {
        String ofMeter = " WHERE meter_id = '" + meter + "'";
        try (BlockingIedClient client = BlockingIedClient.connect(serving.meters.get(meter), ClientOptions.DEFAULT)) {
            List<String> logged = client
                    .await(c ->
                            c.log(meter + "MET/LLN0.LoadProfile").between(Instant.parse("2000-01-01T00:00:00Z"), end))
                    .entries()
                    .stream()
                    .map(MdmsRestartTest::timeAndEnergy)
                    .toList();
            assertThat(logged).hasSizeGreaterThan(2);
            String upToEnd = ofMeter + " AND at_ms <= " + end.toEpochMilli();
            assertThat(rows(db, "SELECT at_ms, energy_wh FROM log_entry" + upToEnd + " ORDER BY at_ms"))
                    .isEqualTo(logged);
            assertThat(rows(
                            db,
                            "SELECT at_ms, energy_wh FROM load_profile" + upToEnd
                                    + " AND source = 'measured' ORDER BY at_ms"))
                    .isEqualTo(logged);

            Queue<Report> buffered = new ConcurrentLinkedQueue<>();
            client.subscribe(
                    meter + "MET/LLN0.brcbEvents[BR]",
                    ReportSettings.unchanged().resumingAfter(ReportSettings.FROM_OLDEST),
                    buffered::add);
            await().atMost(Serving.PATIENCE)
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> buffered.size() == 2 * dips);
            assertThat(rows(
                            db,
                            "SELECT entry_id, occurred_at_ms, after_gap FROM meter_event" + ofMeter
                                    + " ORDER BY occurred_at_ms"))
                    .isEqualTo(buffered.stream()
                            .map(report ->
                                    report.entryId() + " " + report.time().toEpochMilli() + " 0")
                            .toList());
        }
    }

    private static String timeAndEnergy(LogEntry entry) {
        Data.Structure counter = (Data.Structure) entry.items().get(0).value();
        return entry.time().toEpochMilli() + " "
                + ((Data.Int) counter.components().get(0)).value();
    }
}
