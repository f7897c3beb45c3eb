package org.meterwave.testbed.internal.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.result.Summary;

/** What becomes of the figures of two items of traffic that report to one flow. */
class SharedFlowTest {
    private static final String WEB = "{type: background, users: 3, mix: {voip: 0, ftp: 0, video: 0, gaming: 0}";
    private static final String CARS = "{type: ev-charging, cars: 2, arrival_window: 0s, initial_charge: 0%";

    private static Summary run(String... items) {
        return Run.play(ScenarioSource.defaults()
                        .with("duration=10s", "meters.count=0", "traffic=[" + String.join(", ", items) + "]"))
                .summary();
    }

    @Test
    void usersWhoHaveNotBegunTakeNothingFromTheFiguresOfThoseWhoHave() {
        Summary alone = run(WEB + "}");
        Summary both = run(WEB + "}", WEB + ", start: 1h}");

        assertThat(both.figure("traffic.web.received_bytes"))
                .isPositive()
                .isEqualTo(alone.figure("traffic.web.received_bytes"));
        assertThat(both.figure("traffic.web.packet_loss")).isEqualTo(alone.figure("traffic.web.packet_loss"));
    }

    @Test
    void totalsAreAddedAndRatiosArePooled() {
        TrafficFigures figures = new TrafficFigures();
        figures.add("bytes", () -> 100);
        figures.addRatio("loss", () -> 1, () -> 2);
        figures.add("bytes", () -> 20);
        figures.addRatio("loss", () -> 1, () -> 6);

        assertThat(figures.read()).isEqualTo(Map.of("bytes", 120.0, "loss", 0.25));
    }

    @Test
    void twoFleetsOfCarsNeedNamesOfTheirOwnBecauseTheirPeaksDoNotAddUp() {
        assertThatThrownBy(() -> run(CARS + "}", CARS + "}"))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("traffic[1].name", "peak_power_kw", "a name of its own");

        // Two empty batteries each: 80% of 16 kWh, at an efficiency of 90% or 80%.
        Summary named = run(CARS + "}", CARS + ", name: depot, efficiency: 80%}");
        assertThat(named.figure("traffic.ev-grant.energy_needed_kwh")).isBetween(28.44, 28.45);
        assertThat(named.figure("traffic.depot-grant.energy_needed_kwh")).isEqualTo(32);
    }
}
