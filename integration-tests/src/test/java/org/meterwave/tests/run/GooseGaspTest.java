package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.meters.MeterType;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.tests.Needs;

/** One meter behind a firewall that has forgotten its connection when, after 14 minutes of silence, it loses power. */
class GooseGaspTest {
    private static final ScenarioSource IDLE = ScenarioSource.read(
            Needs.ROOT.resolve("integration-tests/src/test/resources/cases/networks/idle-connection.yaml"));
    private static final ScenarioSource PUBLIC = IDLE.with("carrier.tcp_idle_timeout=150s");
    private static final String OUTAGE = "events=[{at: 14min, outage: {lasts: 10min}}]";

    @TempDir
    Path folder;

    private final List<Outcome> messages = new ArrayList<>();

    /** The kind of each stored event, and the way by which it came. */
    private final List<String> stored = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {"{by: goose}", "{by: both}", "{by: goose, key: 000102030405060708090a0b0c0d0e0f, key_id: 7}"})
    void gooseGetsTheGaspThrough(String how) throws SQLException {
        play(PUBLIC.with("meters.last_gasp=" + how));
        assertThat(of("last-gasp")).extracting(Outcome::kind).containsExactly(Outcome.Kind.DELIVERED);
        assertThat(stored).containsExactly("last-gasp by goose");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{by: goose}", "{by: both}", "{by: both, delay: 3s, spread: 5s, copies: 3}"})
    void aBootedMeterIsCalledAtOnceAndItsReportsAddNothing(String how) throws SQLException {
        play(IDLE.with(OUTAGE).with("meters.last_gasp=" + how));
        assertThat(stored).containsExactly("last-gasp by goose", "restoration by goose");
        Outcome restoration = of("restoration").get(0);
        assertThat(of("association"))
                .filteredOn(call -> call.kind() == Outcome.Kind.DELIVERED)
                .last()
                .extracting(Outcome::dueAt)
                .isEqualTo(restoration.dueAt() + restoration.latency());
        assertThat(of("subscription")).last().satisfies(last -> {
            assertThat(last.dueAt()).isGreaterThan(restoration.dueAt());
            assertThat(last.kind()).isEqualTo(Outcome.Kind.DELIVERED);
        });
    }

    @Test
    void aLostDatagramIsMadeUpForFromTheReportBuffer() throws SQLException {
        play(IDLE.with("events=[{at: 13min, cell_down: {lasts: 5min}}, {at: 14min, outage: {lasts: 10min}}]")
                .with("meters.last_gasp.by=goose"));
        assertThat(of("last-gasp")).extracting(Outcome::cause).containsExactly("cell-down");
        assertThat(stored).containsExactly("last-gasp by report", "restoration by goose");
    }

    @Test
    void gooseAloneSendsNoReportWhileTheMeterHoldsUp() {
        ScenarioSource quiet =
                IDLE.with("duration=15min").with("events.0.at=14min").with("mdms.outages.check_after=1h");
        double none = Run.play(quiet.with("events=[]")).summary().figure("tcp.segments");
        assertThat(Run.play(quiet.with("meters.last_gasp.by=goose")).summary().figure("tcp.segments"))
                .isEqualTo(none);
        assertThat(Run.play(quiet.with("meters.last_gasp.by=both")).summary().figure("tcp.segments"))
                .isGreaterThan(none);
    }

    @Test
    void aLaterCopyGetsThroughWhereTheFirstIsLost() throws SQLException {
        play(IDLE.with("events=[{at: 13min, cell_down: {lasts: 3min}}, {at: 14min, outage: {}}]")
                .with("meters.hold_up=30min")
                .with("meters.last_gasp={by: goose, spread: 1min, copies: 10}"));
        assertThat(of("last-gasp")).singleElement().satisfies(gasp -> {
            assertThat(gasp.kind()).isEqualTo(Outcome.Kind.DELIVERED);
            assertThat(gasp.latency()).isGreaterThan(Duration.ofSeconds(110).toNanos());
        });
        assertThat(stored).containsExactly("last-gasp by goose");
    }

    @Test
    void aModelOfOnesOwnNeedsTheBlockAndTimeStampsInItsReports() throws IOException, SQLException {
        Path file = folder.resolve("own.icd");
        String icd;
        try (InputStream in = MeterType.builtInIcd()) {
            icd = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Files.writeString(file, icd);
        ScenarioSource own = IDLE.with(OUTAGE).with("meters.last_gasp.by=goose").with("meters.model=" + file);
        assertThatThrownBy(() -> Run.play(own)).hasMessageContaining("needs one GSEControl");
        icd = icd.replace("<!--GOOSE", "").replace("GOOSE-->", "").replace("gcbPower", "Alarm");
        Files.writeString(file, icd);
        assertThatThrownBy(() -> Run.play(own)).hasMessageContaining("with no daName");
        Files.writeString(
                file, icd.replaceFirst("PwrDn\" daName=\"stVal", "PwrDn").replace("PwrUp\" daName=\"stVal", "PwrUp"));
        play(own);
        assertThat(stored).containsExactly("last-gasp by goose", "restoration by goose");
    }

    @Test
    void aKeyThatCannotBeUsedIsRefused() {
        assertThatThrownBy(() ->
                        IDLE.with("meters.last_gasp={by: goose, key: secret}").scenario())
                .hasMessageContaining("hexadecimal");
        assertThatThrownBy(() ->
                        IDLE.with("meters.last_gasp.key=" + "ab".repeat(16)).scenario())
                .hasMessageContaining("needs by: goose");
    }

    private List<Outcome> of(String flow) {
        return messages.stream().filter(message -> message.flow().equals(flow)).toList();
    }

    private void play(ScenarioSource source) throws SQLException {
        try (Run run = new Run(source, Run.Options.closed(Transport.MEMORY, Optional.of(folder), false))) {
            run.ledger().addReader(messages::add);
            run.world().network().runUntil(run.world().endsAt());
            run.finish();
        }
        try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("mdms.db"));
                Statement sql = db.createStatement();
                ResultSet row = sql.executeQuery("SELECT kind, entry_id FROM meter_event ORDER BY occurred_at_ms")) {
            while (row.next()) {
                stored.add(row.getString(1) + (row.getString(2).isEmpty() ? " by goose" : " by report"));
            }
        }
    }
}
