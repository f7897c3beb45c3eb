package org.meterwave.tests.outage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.tests.Cli;
import org.meterwave.tests.run.Csv;

/** What a meter's reserve, and the timing of its last gasp, do to reports and to datagrams. */
class EnergyTest {
    /** Five meters that notice at once, two minutes in. */
    private static final ScenarioSource OUTAGE = ScenarioSource.parse("""
   duration: 10min
   radio: {technology: nb-iot, preset: commercial}
   meters: {count: 5, detection: 0s}
   mdms: {poll: []}
   traffic: [{type: outage, name: datagram, size: 25B}]
   events: [{at: 2min, outage: {}}]
   """, Path.of("outage.yaml"));

    @ParameterizedTest
    @ValueSource(strings = {"last-gasp", "datagram"})
    void theWaitCountsInTheLatencyAndMayOutlastTheMeter(String flow) {
        FlowAccount waited =
                run("meters.last_gasp={delay: 30s, spread: 10s}").ledger().flow(flow);
        FlowAccount tooLate = run("meters.last_gasp.delay=90s").ledger().flow(flow);

        assertThat(waited.delivered()).isEqualTo(5);
        assertThat(waited.meanMs(DelayPart.APPLICATION)).isStrictlyBetween(30_000.0, 40_000.0);
        assertThat(tooLate.causes()).containsExactly(Map.entry("hold-up-expired", 5L));
    }

    @Test
    void anOutageShorterThanTheDelayIsNotReported() {
        Ledger ledger =
                run("meters.last_gasp.delay=30s", "events.0.outage.lasts=20s").ledger();

        assertThat(List.of("last-gasp", "restoration", "datagram"))
                .allMatch(flow -> ledger.flow(flow).generated() == 0);
    }

    @Test
    void aLaterCopyMakesUpForOneThatWasLost() {
        String down = "events.1={at: 119s, cell_down: {lasts: 12s}}";
        FlowAccount one = run(down, "meters.last_gasp={spread: 10s}").ledger().flow("datagram");
        FlowAccount three =
                run(down, "meters.last_gasp={spread: 10s, copies: 3}").ledger().flow("datagram");

        assertThat(one.causes()).containsExactly(Map.entry("cell-down", 5L));
        assertThat(List.of(three.generated(), three.delivered())).containsOnly(5L);
    }

    @Test
    void aReserveTakesThePlaceOfTheHoldUp() {
        // 50 mW for the meter and 5.9 for its modem are 5 J in 90 s.
        String late = "meters.last_gasp.delay=90s";

        assertThat(run(late, "meters.reserve=6J").ledger().flow("datagram").delivered())
                .isEqualTo(5);
        assertThat(run(late, "meters.reserve=5J").ledger().flow("datagram").delivered())
                .isZero();
        assertThat(run(late, "meters.reserve=6J", "meters.hold_up=60s")
                        .ledger()
                        .flow("datagram")
                        .delivered())
                .isZero();
    }

    @Test
    void metersCsvShowsThatTheModemHasSpentTheReserve(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
     radio: {technology: nb-iot, preset: commercial}
     meters: {count: 5, detection: 0s, reserve: 2J, own_draw: 0W}
     mdms: {enabled: false}
     traffic: [{type: outage}]
     events: [{at: 0s, outage: {}}]
     """);
        assertThat(Cli.run("run", scenario, "--out", folder.resolve("out")).status())
                .isZero();

        assertThat(Csv.rows(folder.resolve("out/meters.csv"))).hasSize(5).allSatisfy(meter -> {
            assertThat(Double.parseDouble(meter.get("energy_j"))).isBetween(2.0, 2.01);
            assertThat(Double.parseDouble(meter.get("transmit_j"))).isStrictlyBetween(0.0, 1.0);
        });
    }

    private static Findings run(String... settings) {
        return Run.play(OUTAGE.with(settings));
    }
}
