package org.meterwave.tests.outage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.mdms.store.Engine;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;

/** Blackouts from the command line, judged by what the MDMS stored. */
class BlackoutTest {
    private static final String EVENTS_BY_METER = """
            SELECT group_concat(kind, ' ') FROM (SELECT * FROM meter_event ORDER BY meter_id, occurred_at_ms)
            GROUP BY meter_id""";

    @TempDir
    private Path folder;

    @Test
    void theReferenceBlackoutIsTheSameOnBothTransportsAndEachEventIsStoredOnce() throws SQLException {
        Path scenario = Needs.scenario("nbiot-outage");
        Path sockets = run(scenario, "sockets", "meters.count=150");
        Path memory = run(scenario, "memory", "meters.count=150");

        assertThat(Cli.json(sockets.resolve("timing.json"))).containsEntry("transport", "sockets");
        assertThat(sockets.resolve("summary.json")).hasSameBinaryContentAs(memory.resolve("summary.json"));
        assertThat(sockets.resolve("messages.csv")).hasSameBinaryContentAs(memory.resolve("messages.csv"));
        Map<String, Object> summary = Cli.json(sockets.resolve("summary.json"));
        int cut = count(summary, "outage.meters_cut");
        assertThat(cut).isBetween(15, 135).isEqualTo(count(summary, "flows.last-gasp.generated"));
        assertThat(query(sockets, EVENTS_BY_METER))
                .hasSize(count(summary, "flows.restoration.delivered"))
                .hasSizeGreaterThan(cut * 95 / 100)
                .containsOnly("last-gasp restoration");
    }

    @Test
    void onWimaxEveryMeterGetsItsLastGaspOutAndEntersTheNetworkAgain() throws SQLException {
        Path out = run(
                Needs.ROOT.resolve("examples/small-fleet.yaml"),
                "sockets",
                "radio={technology: wimax, cell_radius: 300m}",
                "meters.hold_up=10s",
                "events=[{at: 2min, outage: {lasts: 1min}}]");

        Map<String, Object> summary = Cli.json(out.resolve("summary.json"));
        assertThat(count(summary, "flows.last-gasp.delivered")).isEqualTo(10);
        assertThat(count(summary, "cells.0.counters.network_entries")).isEqualTo(10);
        assertThat(query(out, EVENTS_BY_METER)).hasSize(10).containsOnly("last-gasp restoration");
    }

    @Test
    void lastGaspsThatNeverLeftArriveOnceAfterTwoOutagesInARow() throws SQLException {
        // The second outage begins before any meter has booted from the first.
        Path out = run(
                Needs.ROOT.resolve("examples/small-fleet.yaml"),
                "memory",
                "duration=30min",
                "meters.hold_up=1ms",
                "events=[{at: 2min, outage: {lasts: 1min}}, {at: 195s, outage: {lasts: 1min}}]");

        Map<String, Object> summary = Cli.json(out.resolve("summary.json"));
        assertThat(count(summary, "flows.last-gasp.failed")).isEqualTo(20);
        assertThat(count(summary, "last_gasps.heard_after_restoration")).isEqualTo(20);
        assertThat(count(summary, "flows.restoration.delivered")).isEqualTo(20);
        assertThat(query(out, EVENTS_BY_METER)).hasSize(10).containsOnly("last-gasp restoration last-gasp restoration");
    }

    @Test
    void theReplayExampleLeadsTheMdmsToWhatWasRecorded() throws SQLException {
        Path out = run(Needs.ROOT.resolve("examples/replay/replay.yaml"), "memory");

        assertThat(query(out, "SELECT substation || '/' || feeder FROM grid_outage"))
                .containsExactlyInAnyOrder("Harbour/Quay", "Hillside/", "Hillside/Ridge", "Hillside/Orchard");
        assertThat(query(out, "SELECT ended_at_ms - started_at_ms FROM meter_outage WHERE meter_id = '004110'"))
                .containsExactly("8000");
        Map<String, Object> summary = Cli.json(out.resolve("summary.json"));
        assertThat(count(summary, "localisation.feeders.right")).isEqualTo(3);
        assertThat(count(summary, "localisation.substations.right")).isEqualTo(1);
        // Six meters on each of three feeders; 004110 was back within its hold-up.
        assertThat(count(summary, "reconnection.reconnected")).isEqualTo(18);
    }

    private Path run(Path scenario, String transport, String... settings) {
        Path out = folder.resolve(transport);
        List<Object> arguments = new ArrayList<>(List.of("run", scenario, "--transport", transport, "--out", out));
        for (String setting : settings) {
            arguments.addAll(List.of("--set", setting));
        }
        Cli run = Cli.run(arguments.toArray());
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        return out;
    }

    private static int count(Map<String, Object> summary, String path) {
        assertThat(summary).containsKey(path);
        return ((Number) summary.get(path)).intValue();
    }

    private static List<String> query(Path out, String sql) {
        return Engine.rows(out.resolve("mdms.db").toString(), sql);
    }
}
