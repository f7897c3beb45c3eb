package org.meterwave.tests.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mdms.store.Engine;
import org.meterwave.mdms.store.Postgres;
import org.meterwave.testbed.internal.cli.Main;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.run.Csv;

/** The example head-ends, their faulty variants and the bundled MDMS, each as somebody else's program. */
class HeadEndsTest {
    private static final Path EXAMPLES = Needs.ROOT.resolve("examples/head-end");
    private static final Path OUTAGE = EXAMPLES.resolve("outage.yaml");

    /** Ten of twenty meters lose power for two minutes. */
    private static final List<String> SMALL = List.of(
            "--set",
            "meters.count=20",
            "--set",
            "duration=15min",
            "--set",
            IntStream.rangeClosed(11, 20)
                    .mapToObj(number -> "SM0000" + number)
                    .collect(Collectors.joining(", ", "events=[{at: 4min, outage: {lasts: 2min, meters: [", "]}}]")));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"python", "java"})
    void aHeadEndPassesWithExactRoundTripsAndTheSameMessagesOnALoadedMachine(String language) throws IOException {
        Path events = folder.resolve("events.csv");
        Path icd = Files.writeString(folder.resolve("meter.icd"), Cli.run("icd").out());
        List<?> command = language.equals("python")
                ? List.of(Needs.program("python3"), "-B", EXAMPLES.resolve("head_end.py"), "{meters}", events)
                : Trial.java(EXAMPLES.resolve("HeadEnd.java"), "{meters}", icd, events);
        Trial quiet = small("quiet", events, command);
        Trial loaded;
        AtomicBoolean done = new AtomicBoolean();
        try {
            Stream.generate(() -> new Thread(() -> spinUntil(done))).limit(2).forEach(Thread::start);
            loaded = small("loaded", events, command);
        } finally {
            done.set(true);
        }

        assertThat(loaded.cli().status())
                .as(loaded.cli().out() + loaded.cli().err())
                .isZero();
        assertThat(count(loaded.summary(), "audit.last-gasp.stored")).isEqualTo(10);
        assertThat(count(loaded.summary(), "audit.restoration.stored")).isEqualTo(10);
        assertRoundTripsAgree(loaded);
        assertThat(loaded.results().resolve("messages.csv"))
                .hasSameTextualContentAs(quiet.results().resolve("messages.csv"));
    }

    @Test
    void aHeadEndPassesOnLteMWithExactRoundTrips() throws IOException {
        Path events = folder.resolve("events.csv");
        List<Object> options = new ArrayList<>(SMALL);
        options.addAll(List.of("--stored", events, "--set", "radio={technology: lte-m, cell_radius: 300m}"));

        Trial trial = Trial.of(
                OUTAGE,
                folder.resolve("out"),
                options,
                List.of(Needs.program("python3"), "-B", EXAMPLES.resolve("head_end.py"), "{meters}", events));

        assertThat(trial.cli().status())
                .as(trial.cli().out() + trial.cli().err())
                .isZero();
        assertThat(count(trial.summary(), "audit.last-gasp.stored")).isEqualTo(10);
        assertThat(count(trial.summary(), "cells.0.counters.transport_blocks")).isPositive();
        assertRoundTripsAgree(trial);
    }

    @ParameterizedTest
    @CsvSource({
        "freezes,    last-gasp,   missing,    10",
        "drops,      last-gasp,   missing,    2",
        "duplicates, last-gasp,   duplicated, 1",
        "forgets,    restoration, missing,    10"
    })
    void aFaultyHeadEndFailsWithItsFault(String fault, String kind, String finding, int times) {
        Path events = folder.resolve("events.csv");
        Trial trial = small(
                fault,
                events,
                List.of(Needs.program("python3"), "-B", EXAMPLES.resolve("faulty.py"), fault, "{meters}", events));

        assertThat(trial.cli().status())
                .as(trial.cli().out() + trial.cli().err())
                .isEqualTo(1);
        assertThat(count(trial.summary(), "audit." + kind + "." + finding))
                .as(trial.cli().out())
                .isEqualTo(times);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgresql"})
    void theBundledMdmsPassesFromOutsideAndAgreesWithItsRunInProcess(String store) throws Exception {
        Object database = store.equals("sqlite")
                ? folder.resolve("own.db")
                : Postgres.cluster().newDatabase();
        Trial outside = small(
                "outside",
                database,
                Trial.java(
                        Main.class.getName(),
                        "mdms",
                        "--meters",
                        "{meters}",
                        "--db",
                        database,
                        "--set",
                        "poll_interval=2min"));
        List<Object> run = new ArrayList<>(List.of("run", OUTAGE, "--out", folder, "--set", "mdms.poll_interval=2min"));
        run.addAll(SMALL);
        Cli.run(run.toArray());
        Map<String, Object> inside = Cli.json(folder.resolve("summary.json"));

        assertThat(outside.cli().status())
                .as(outside.cli().out() + outside.cli().err())
                .isZero();
        assertThat(count(outside.timing(), "unanswered_outside_calls")).isZero();
        for (String kind : List.of("last-gasp", "restoration")) {
            assertThat(count(outside.summary(), "audit." + kind + ".stored"))
                    .isEqualTo(count(inside, "flows." + kind + ".delivered"))
                    .isEqualTo(10);
        }
        assertThat(events(database)).hasSize(20).isEqualTo(events(folder.resolve("mdms.db")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"goose", "both"})
    void theBundledMdmsHearsSignedGooseFromOutsideAndStoresEachEventOnce(String by) throws Exception {
        String secret = "0123456789abcdef".repeat(2);
        Path key = Files.writeString(folder.resolve("key"), secret + "\n");
        Path database = folder.resolve("own.db");
        int port = Needs.freePort();
        List<Object> options = new ArrayList<>(SMALL);
        options.addAll(List.of(
                "--stored",
                database,
                "--goose-port",
                port,
                "--set",
                "meters.last_gasp={by: " + by + ", spread: 5s, key: " + secret + "}"));
        Trial trial = Trial.of(
                OUTAGE,
                folder.resolve("out"),
                options,
                Trial.java(
                        Main.class.getName(),
                        "mdms",
                        "--meters",
                        "{meters}",
                        "--db",
                        database,
                        "--goose-port",
                        port,
                        "--goose-key-file",
                        key));

        assertThat(trial.cli().status())
                .as(trial.cli().out() + trial.cli().err())
                .isZero();
        assertThat(trial.timing()).containsEntry("clock", "virtual");
        assertThat(count(trial.summary(), "audit.last-gasp.stored")).isEqualTo(10);
        assertThat(count(trial.summary(), "audit.restoration.stored")).isEqualTo(10);
        assertThat(events(database)).hasSize(20);
        assertThat(Engine.rows(database.toString(), "SELECT kind FROM meter_event WHERE entry_id = ''"))
                .contains("last-gasp", "restoration");
    }

    @Test
    void aHeadEndThatDoesNotListenForGooseIsToldSo() {
        Path events = folder.resolve("events.csv");
        List<Object> options = new ArrayList<>(SMALL);
        options.addAll(List.of(
                "--stored",
                events,
                "--set",
                "meters.last_gasp.by=goose",
                "--set",
                "events=[{at: 4min, outage: {meters: [SM000011]}}]"));
        Trial trial = Trial.of(
                OUTAGE,
                folder.resolve("out"),
                options,
                List.of(Needs.program("python3"), "-B", EXAMPLES.resolve("head_end.py"), "{meters}", events));

        assertThat(trial.cli().status())
                .as(trial.cli().out() + trial.cli().err())
                .isEqualTo(1);
        assertThat(trial.cli().err()).contains("--goose-port");
        assertThat(trial.results().resolve("audit.csv")).content().contains("SM000011", "no-listener");
    }

    /** The events in an MDMS's database, as their meters dated them. */
    private static List<String> events(Object database) throws SQLException {
        String url = database instanceof Path ? "jdbc:sqlite:" + database : database.toString();
        List<String> events = new ArrayList<>();
        try (Connection store = DriverManager.getConnection(url);
                Statement query = store.createStatement();
                ResultSet rows =
                        query.executeQuery("SELECT meter_id, kind, occurred_at_ms FROM meter_event ORDER BY 1, 3")) {
            while (rows.next()) {
                events.add(rows.getString(1) + " " + rows.getString(2) + " " + rows.getLong(3));
            }
        }
        return events;
    }

    private Trial small(String name, Object stored, List<?> command) {
        List<Object> options = new ArrayList<>(SMALL);
        options.addAll(List.of("--stored", stored));
        return Trial.of(OUTAGE, folder.resolve(name), options, command);
    }

    /** The head-ends print lines such as "SM000001 polled in 556.000 ms". */
    private static void assertRoundTripsAgree(Trial trial) throws IOException {
        List<String[]> timed = trial.log().stream()
                .filter(line -> line.contains(" polled in "))
                .map(line -> line.split(" ", -1))
                .sorted(Comparator.comparing(words -> words[0]))
                .toList();
        List<Map<String, String>> booked = Csv.rows(trial.results().resolve("messages.csv")).stream()
                .filter(row ->
                        row.get("flow").equals("poll") && row.get("outcome").equals("delivered"))
                .sorted(Comparator.comparing(row -> row.get("meter_id")))
                .toList();

        assertThat(timed).hasSizeGreaterThanOrEqualTo(30).hasSameSizeAs(booked);
        for (int i = 0; i < timed.size(); i++) {
            assertThat(Double.parseDouble(timed.get(i)[3]))
                    .isCloseTo(Double.parseDouble(booked.get(i).get("latency_ms")), within(0.001));
        }
    }

    private static int count(Map<String, Object> file, String path) {
        assertThat(file).containsKey(path);
        return ((Number) file.get(path)).intValue();
    }

    private static void spinUntil(AtomicBoolean done) {
        while (!done.get()) {
            Thread.onSpinWait();
        }
    }
}
