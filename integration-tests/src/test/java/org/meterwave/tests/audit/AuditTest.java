package org.meterwave.tests.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.mdms.store.Postgres;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.Testbed;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import org.meterwave.testbed.internal.output.ResultText;
import org.meterwave.tests.Cli;
import org.meterwave.tests.audit.HeadEnd.Row;
import org.meterwave.tests.audit.HeadEnd.Vice;

/** Ten meters lose power from the first minute to the third, and a head-end is judged by what it stored. */
class AuditTest {
    @TempDir
    Path folder;

    @Test
    void anHonestHeadEndPassesAndEveryFileSaysSo() throws IOException {
        Path stored = play(Vice.NONE).write(csv());
        assertThat(summary()).containsKey("caveat").doesNotContainKey("audit.verdict");
        assertThat(out().resolve("report.html")).content().contains("No audit: these results know only");
        assertThat(out().resolve("checks.xml")).content().contains("No audit: these results know only");

        Cli audit = audit(stored);

        assertThat(audit.status()).as(audit.toString()).isZero();
        assertThat(audit.out()).contains("PASS  audit: the MDMS stored 10 last-gasp, 10 restoration, with no fault");
        assertThat(summary())
                .doesNotContainKey("caveat")
                .containsEntry("passed", true)
                .containsEntry("audit.last-gasp.happened", 10L)
                .containsEntry("audit.last-gasp.delivered", 10L)
                .containsEntry("audit.restoration.stored", 10L);
        assertThat(out().resolve("audit.csv")).hasContent("meter_id,event,fault,time,detail");
        assertThat(out().resolve("report.html"))
                .content()
                .contains("verdict pass", "<h2>Audit</h2>")
                .doesNotContain("No audit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        FROZEN                 | 10 last-gasp missing, 10 restoration missing | and was not stored
        DROPS_EVERY_FIFTH_GASP | 2 last-gasp missing                          | and was not stored
        STORES_ONE_TWICE       | 1 last-gasp duplicated                       | repeats
        NEVER_RESUBSCRIBES     | 10 restoration missing                       | (not-subscribed)
        NEVER_RECONNECTS       | 10 restoration missing                       | (no-association)
        NEVER_CONNECTS         | 10 last-gasp missing, 10 restoration missing | (no-association)
        PURGES                 | 10 restoration missing                       | (skipped)
        """)
    void eachViceFailsWithItsOwnFinding(Vice vice, String finding, String detail) throws IOException {
        Cli audit = audit(play(vice).write(csv()));

        assertThat(audit.status()).isEqualTo(1);
        assertThat(audit.out()).contains("FAIL  audit: " + finding + ", on ");
        assertThat(Files.readAllLines(out().resolve("audit.csv")).stream().skip(1))
                .isNotEmpty()
                .allMatch(row -> row.startsWith("SM0000") && row.contains(detail));
        assertThat(summary()).containsEntry("passed", false);
        assertThat(out().resolve("checks.xml")).content().contains("failures=\"1\"", finding);
        assertThat(out().resolve("report.html")).content().contains("Failed: the audit found faults");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nb-iot", "lte"})
    void anHonestHeadEndHasNoFaultWheneverTheRunEnds(String radio) throws IOException {
        for (int endMs :
                new int[] {60_050, 60_300, 61_000, 65_000, 100_000, 180_500, 195_000, 215_000, 240_000, 270_000}) {
            Cli audit = audit(play(Vice.NONE, "duration=" + endMs + "ms", "radio.technology=" + radio)
                    .write(csv()));
            assertThat(audit.status() == 0 || audit.out().contains("restoration still waited at the end"))
                    .as("%d ms: %s", endMs, audit)
                    .isTrue();
        }
    }

    /** Power returns at 180 s. The head-end's pauses of 20 s give it 70 s from each meter's boot. */
    @Test
    void aHeadEndThatHasNotComeBackYetHasNotPassed() throws IOException {
        Cli audit = audit(play(Vice.NEVER_RECONNECTS, "duration=240s").write(csv()));

        assertThat(audit.status()).isEqualTo(1);
        assertThat(audit.out()).contains("UNDECIDED  audit: 10 of 10 restoration still waited", "run longer");
    }

    @ParameterizedTest
    @CsvSource({"65s, UNDECIDED  audit: 5 of 10 last-gasp still waited", "4min, FAIL  audit: 5 last-gasp missing"})
    void theGaspsOfMetersThatWereNeverCalledAreNotTheRadiosLoss(String duration, String finding) throws IOException {
        HeadEnd headEnd = play(
                Vice.IGNORES_HALF,
                "duration=" + duration,
                "meters={count: 10, detection: 0s, hold_up: 5s}",
                "events.0={at: 30s, outage: {}}");

        assertThat(audit(headEnd.write(csv())).out()).contains(finding);
    }

    @ParameterizedTest
    @ValueSource(strings = {"duration=85s", "duration=8min"})
    void aGaspThatItsMeterHoldsBackMayBeStoredWithTheTimeOfItsReport(String duration) throws IOException {
        Cli audit = audit(play(Vice.NONE, duration, "meters.hold_up=30s", "meters.last_gasp={delay: 3s, spread: 40s}")
                .write(csv()));
        assertThat(audit.out()).contains("PASS  audit: the MDMS stored");
    }

    @Test
    void whatTheRadioLostIsNotHeldAgainstTheHeadEnd() throws IOException {
        Cli audit = audit(play(
                        Vice.NONE,
                        "duration=170s",
                        "events.1={at: 59s, degrade: {meters: [SM000001, SM000002], loss: 200dB}}")
                .write(csv()));

        assertThat(audit.status()).as(audit.out()).isZero();
        assertThat(summary())
                .containsEntry("audit.last-gasp.happened", 10L)
                .containsEntry("audit.last-gasp.delivered", 8L)
                .containsEntry("audit.last-gasp.lost_in_network", 2L)
                .containsEntry("audit.last-gasp.missing", 0L);
    }

    @Test
    void aGaspThatTheBufferDeliversAfterTheOutageIsOwed() throws IOException {
        HeadEnd headEnd = play(Vice.NONE, "events.1={at: 59s, cell_down: {lasts: 1min}}");
        assertThat(audit(headEnd.write(csv())).status()).isZero();
        assertThat(summary())
                .containsEntry("flows.last-gasp.delivered", 0L)
                .containsEntry("audit.last-gasp.delivered", 10L);
    }

    @Test
    void timesMayBeInAnyZoneAndPrecision() throws IOException {
        HeadEnd headEnd = play(Vice.NONE);
        ZoneId india = ZoneId.of("Asia/Kolkata");
        List<Function<Instant, Object>> spellings = List.of(
                time -> time.atZone(india).toOffsetDateTime(),
                Instant::toEpochMilli,
                Instant::getEpochSecond,
                time -> time.plusMillis(500).truncatedTo(ChronoUnit.SECONDS),
                time -> time.truncatedTo(ChronoUnit.MINUTES),
                time -> "05/01/2026 " + time.atZone(ZoneOffset.UTC).toLocalTime());
        for (Function<Instant, Object> spelling : spellings) {
            Cli audit = audit(headEnd.write(
                    csv(),
                    "Meter;Event Type;Timestamp",
                    row -> row.meter() + ";" + (row.event().equals("last-gasp") ? "Power Down" : "3.26.0.216") + ";"
                            + spelling.apply(row.time())));
            assertThat(audit.out() + audit.err()).contains("PASS  audit: the MDMS stored 10 last-gasp, 10 restoration");
        }

        headEnd.write(
                csv(),
                "meter_id,event,time",
                row -> row.meter() + "," + row.event() + ","
                        + row.time().atZone(india).toLocalDateTime());
        assertThat(audit(csv()).out()).contains("FAIL", "moved by +05:30", "--stored-zone");
        assertThat(audit(csv(), "--stored-zone", india).status()).isZero();
        assertThat(out().resolve("report.html"))
                .content()
                .containsOnlyOnce("<h2>Audit</h2>")
                .containsOnlyOnce("<li>Audit: ")
                .doesNotContain("Failed");
        assertThat(out().resolve("checks.xml")).content().contains("tests=\"1\" failures=\"0\"");
    }

    @Test
    void whatIsInventedOrLateIsFound() throws IOException {
        HeadEnd headEnd = play(Vice.NONE);
        Row first = headEnd.rows.remove(0);
        headEnd.rows.add(new Row(
                first.meter(), first.event(), first.time(), first.storedAt().plusSeconds(90)));
        headEnd.rows.add(new Row(
                "SM000002",
                "last-gasp",
                first.time().plusSeconds(30),
                first.storedAt().plusSeconds(30)));
        headEnd.rows.add(new Row("SM999999", "restoration", first.time(), first.storedAt()));

        assertThat(audit(headEnd.write(csv())).out())
                .contains("1 last-gasp invented, 1 last-gasp late, 1 restoration invented");
        assertThat(audit(csv(), "--stored-within", "2min").out())
                .contains("audit: 1 last-gasp invented, 1 restoration invented");
    }

    @Test
    void nothingThatIsEmptyOrPartialPasses() throws IOException {
        HeadEnd headEnd = play(Vice.NONE);
        assertThat(audit(Files.writeString(csv(), "")).out()).contains("FAIL  audit: 10 last-gasp missing");
        assertThat(audit(Files.writeString(csv(), "meter_id,time,energy_wh\n")).out())
                .contains("UNDECIDED  audit: no table was given for last-gasp");
        assertThat(audit(Files.writeString(csv(), "meter_id,what,when\n")))
                .matches(cli -> cli.status() == 2 && cli.err().contains("needs the columns"));
        assertThat(audit(folder.resolve("absent.csv")))
                .matches(cli -> cli.status() == 2 && cli.err().contains("no such file"));
        assertThat(audit(headEnd.write(
                                csv(), HeadEnd.HEADINGS, row -> row.line().replace(row.event(), "E17")))
                        .out())
                .contains("FAIL", "20 of 'E17'");

        headEnd.rows.removeIf(row -> row.event().equals("restoration"));
        assertThat(audit(headEnd.write(csv())).out()).contains("FAIL  audit: 10 restoration missing");
        assertThat(audit(csv(), "--audit-only", "last-gasp").out())
                .contains("PASS", "Not audited: restoration, as asked");
    }

    @Test
    void rowsOfAnotherRunDoNotPass() throws IOException {
        HeadEnd earlier = play(Vice.NONE);
        play(Vice.FROZEN);
        Files.setLastModifiedTime(
                earlier.write(csv()), FileTime.from(Instant.now().minusSeconds(600)));
        assertThat(audit(csv())).matches(cli -> cli.status() == 2 && cli.err().contains("another run's"));

        Instant began = Instant.parse(
                String.valueOf(Cli.json(out().resolve("timing.json")).get("started_at")));
        Files.setLastModifiedTime(csv(), FileTime.from(began.minusSeconds(1).with(ChronoField.MILLI_OF_SECOND, 1)));
        assertThat(audit(csv())).matches(cli -> cli.status() == 2 && cli.err().contains("another run's"));

        Instant before = Instant.now().minusSeconds(600).with(ChronoField.MILLI_OF_SECOND, 1);
        earlier.write(csv(), HeadEnd.HEADINGS, row -> new Row(row.meter(), row.event(), row.time(), before).line());
        assertThat(audit(csv()).out()).contains("FAIL", "before it happened");

        play(Vice.NEVER_CONNECTS);
        assertThat(audit(earlier.write(csv())).out()).contains("FAIL", "10 last-gasp invented");
    }

    @Test
    void aQueryReadsSqlite() throws Exception {
        Path file = folder.resolve("own.db");
        queryIsAudited("jdbc:sqlite:" + file, file.toString());
    }

    @Test
    void aQueryReadsPostgresql() throws Exception {
        String url = Postgres.cluster().newDatabase();
        queryIsAudited(url, url);
    }

    @Test
    void theBundledMdmsPassesOnItsOwnDatabaseUntilItsReadingsAreSpoilt() throws Exception {
        Path scenario = Files.writeString(folder.resolve("day.yaml"), """
            duration: 2h
            meters: {count: 5}
            mdms: {poll_interval: 5min, interval_reads: 30min}
            events:
              - {at: 20min, outage: {lasts: 5min}}
              - {at: 5min, use_case: {flow: meter-event}}
              - {at: 40min, use_case: {flow: firmware}}
            """);
        Cli run = Cli.run("run", scenario, "--out", out(), "--transport", "memory");
        assertThat(run.status()).as(run.toString()).isZero();
        Path database = out().resolve("mdms.db");
        assertThat(audit(database).out())
                .contains("PASS  audit: the MDMS stored 5 last-gasp, 5 restoration, 10 meter-event, ");
        // Every quarter of an hour from 17:00 to 18:45.
        assertThat(summary()).containsEntry("audit.interval-reading.happened", 5L * 8);

        String at = " WHERE at_ms = " + Instant.parse("2026-01-05T17:15:00Z").toEpochMilli() + " AND meter_id = ";
        execute(
                "jdbc:sqlite:" + database,
                "DELETE FROM log_entry" + at + "'SM000001'",
                "UPDATE log_entry SET energy_wh = energy_wh + 1" + at + "'SM000002'",
                "UPDATE meter_event SET code = 2 WHERE code = 1 AND meter_id = 'SM000003'");
        assertThat(audit(database).out())
                .contains("audit: 1 meter-event wrong, 1 interval-reading missing, 1 interval-reading"
                        + " wrong, on 3 meters");
    }

    @Test
    void aJavaTestGetsTheSameAudit() throws IOException {
        for (Vice vice : List.of(Vice.NONE, Vice.DROPS_EVERY_FIFTH_GASP)) {
            try (Testbed testbed = builder().start()) {
                HeadEnd headEnd = new HeadEnd(testbed, vice);
                testbed.runFor(Duration.ofMinutes(8));
                Path stored = headEnd.write(csv());
                if (vice == Vice.NONE) {
                    testbed.assertStored(stored);
                } else {
                    assertThatThrownBy(() -> testbed.assertStored(stored))
                            .isInstanceOf(AssertionError.class)
                            .hasMessageContainingAll("2 last-gasp missing", "seed 1");
                }
            }
        }
    }

    @Test
    void aRunIsAuditedAsItFinishesAndKeepsItsResultsIfTheStoreIsUnreadable() throws IOException {
        ScenarioSource source =
                ScenarioSource.defaults().with("meters.count=3", "duration=2min", "events.0={at: 1min, outage: {}}");
        StoredSources sources = StoredSources.of(List.of(csv().toString()), List.of());
        try (Run run = new Run(source, Run.Options.open(Optional.of(out()), false))) {
            run.auditOnFinish(sources);
            run.runToEnd(step -> {});
            assertThat(ResultText.of(run.finish())).contains("was never written", "FAIL  audit: 3 last-gasp missing");
        }
        try (Run run = new Run(source, Run.Options.open(Optional.of(out()), false))) {
            run.auditOnFinish(sources);
            Files.writeString(csv(), "a,b\n");
            assertThatThrownBy(run::finish).isInstanceOf(SettingException.class);
        }
        assertThat(summary()).containsEntry("passed", false).containsEntry("audit.verdict", "undecided");
    }

    private void queryIsAudited(String url, String place) throws Exception {
        String query = "SELECT serial AS meter_id, what AS event, seen AS time FROM alarm";
        StoredSources sources = StoredSources.of(List.of(place), List.of(query));
        HeadEnd headEnd = play(Vice.DROPS_EVERY_FIFTH_GASP);
        execute(
                url,
                "CREATE TABLE alarm (serial TEXT, what TEXT, seen TIMESTAMPTZ)",
                "CREATE TABLE flyway_schema_history (installed_rank INT, version TEXT)",
                "INSERT INTO flyway_schema_history VALUES (1, '99')");
        sources.requireFresh(Instant.EPOCH);
        execute(
                url,
                headEnd.rows.stream()
                        .map(row -> "INSERT INTO alarm VALUES ('" + row.meter() + "', '" + row.event() + "', '"
                                + row.time() + "')")
                        .toArray(String[]::new));

        assertThat(audit(place, "--stored-query", query).out()).contains("FAIL  audit: 2 last-gasp missing, on");
        assertThat(audit(place).err()).contains("--stored-query");
        assertThat(audit(place, "--stored-query", "SELECT * FROM alarm WHERE 1 = 0")
                        .err())
                .contains("needs the columns");
        assertThatThrownBy(() -> sources.requireFresh(Instant.EPOCH)).hasMessageContaining("has rows already");
    }

    private static void execute(String url, String... statements) throws SQLException {
        try (Connection db = DriverManager.getConnection(url);
                Statement sql = db.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    static Testbed.Builder builder() {
        return Testbed.builder()
                .meters(10)
                .virtualTime()
                .set("duration", "8min")
                .set("events.0", "{at: 1min, outage: {lasts: 2min}}");
    }

    private HeadEnd play(Vice vice, String... keys) {
        Testbed.Builder builder = builder().resultsIn(out());
        Duration duration = Duration.ofMinutes(8);
        for (String key : keys) {
            String[] parts = key.split("=", 2);
            builder = builder.set(parts[0], parts[1]);
            duration = parts[0].equals("duration") ? Quantities.duration(parts[1]) : duration;
        }
        try (Testbed testbed = builder.start()) {
            HeadEnd headEnd = new HeadEnd(testbed, vice);
            testbed.runFor(duration);
            return headEnd;
        }
    }

    private Cli audit(Object stored, Object... more) {
        return Cli.run(Stream.concat(Stream.of("audit", out(), "--stored", stored), Stream.of(more))
                .toArray());
    }

    private Map<String, Object> summary() {
        return Cli.json(out().resolve("summary.json"));
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Path csv() {
        return folder.resolve("events.csv");
    }
}
