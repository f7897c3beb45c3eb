package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.mdms.store.Engine.rows;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.result.Summary;
import org.meterwave.tests.Needs;

class DayInTheLifeTest {
    private static final Duration END_OF_DAY = Duration.ofHours(25);

    @TempDir
    Path folder;

    @Test
    void everyUseCaseGetsAVerdictAndEveryReachableMetersEnergyIsStored() {
        ScenarioSource source = ScenarioSource.read(Needs.ROOT.resolve("examples/day-in-the-life.yaml"));
        List<String> registers = new ArrayList<>();
        Summary summary;
        try (Run run = new Run(source, Run.Options.closed(Transport.MEMORY, Optional.of(folder), false))) {
            run.world().network().runUntil(END_OF_DAY.toNanos());
            for (FleetMeter meter : run.world().fleet().meters()) {
                if (meter.device().link().budget().inCoverage()) {
                    registers.add(meter.id() + " "
                            + (long) run.world()
                                    .meters()
                                    .meter(meter.index())
                                    .energy()
                                    .activeWh());
                }
            }
            run.world().network().runUntil(run.world().endsAt());
            summary = run.finish().summary();
        }

        assertThat(summary.verdicts())
                .allMatch(verdict -> verdict.judged() > 0)
                .map(verdict -> verdict.check().flow())
                .containsExactly(
                        "on-demand-read",
                        "interval-read",
                        "meter-event",
                        "real-time-price",
                        "time-of-use-price",
                        "service-switch",
                        "load-control",
                        "firmware",
                        "last-gasp",
                        "restoration");
        // The tables' daily rates for 1,000 meters, over 25 hours and rounded up. Switching has 12 hours of daytime.
        Map.of(
                        "on-demand-read",
                        27,
                        "real-time-price",
                        63,
                        "time-of-use-price",
                        63,
                        "load-control",
                        63,
                        "service-switch",
                        50,
                        "firmware",
                        6)
                .forEach((flow, count) -> assertThat(summary.figure("flows." + flow + ".generated"))
                        .as(flow)
                        .isEqualTo((double) count));

        String db = folder.resolve("mdms.db").toString();
        long midnight = source.scenario().start().plus(END_OF_DAY).toEpochMilli();
        long dayBefore = midnight - Duration.ofDays(1).toMillis();
        assertThat(registers).hasSizeGreaterThan(950);
        assertThat(rows(
                        db,
                        "SELECT meter_id, MAX(energy_wh) FROM load_profile WHERE source = 'measured' AND at_ms > "
                                + dayBefore + " AND at_ms <= " + midnight
                                + " GROUP BY meter_id HAVING COUNT(*) = 96 ORDER BY meter_id"))
                .isEqualTo(registers);
    }
}
