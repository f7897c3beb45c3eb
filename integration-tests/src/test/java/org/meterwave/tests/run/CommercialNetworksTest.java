package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;

class CommercialNetworksTest {
    @Test
    void aCommercialCellHearsFewOfATownsLastGasps() {
        FlowAccount gasps = play("gasp", """
      duration: 2min
      radio: {technology: nb-iot, preset: commercial}
      meters: {count: 1300}
      mdms: {enabled: false}
      traffic: [{type: outage, name: gasp, size: 25B}]
      events: [{at: 10s, outage: {}}]
      """);

        assertThat(gasps.delivered()).isBetween(40L, 150L);
    }

    @Test
    void aMeterAt163DecibelsAnswersEveryPoll(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(folder.resolve("deep.csv"), "meter_id,coupling_loss_db\nDEEP,163\n");
        FlowAccount polls = play("poll", """
      duration: 1h
      radio: {technology: nb-iot, preset: commercial}
      mdms: {poll_interval: 10min}
      """, "meters.file=" + list);

        assertThat(polls.delivered()).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nb-iot", "lte-m", "lte"})
    void aSleepingMeterIsReachedAtEachWakeUp(String technology) {
        FlowAccount polls = play("poll", """
      duration: 2h
      radio: {paging: {psm_after: 60s, psm_wake_every: 5min}}
      meters: {count: 1}
      mdms: {poll_interval: 15min, timeout: 10min}
      """, "radio.technology=" + technology);

        assertThat(polls.causes()).isEmpty();
        assertThat(polls.delivered()).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nb-iot", "lte"})
    void aMeterThatWouldWakeBeforeItSleepsIsRefused(String technology) {
        ScenarioSource source = ScenarioSource.defaults()
                .with("radio.technology=" + technology, "radio.preset=commercial", "radio.paging.psm_after=1h");

        assertThatThrownBy(source::scenario).hasMessageContainingAll("psm_after", "psm_wake_every of 3240 s");
        assertThatNoException().isThrownBy(source.with("radio.paging.psm_wake_every=2h")::scenario);
    }

    @Test
    void aLastGaspThatWaitsLongerThanItsMeterLivesIsWarnedOf() {
        ScenarioSource source = ScenarioSource.defaults().with("meters.last_gasp={delay: 45s, spread: 30s}");

        assertThat(source.warnings()).anyMatch(line -> line.contains("more than meters.hold_up"));
        assertThat(source.with("meters.hold_up=75s").warnings()).noneMatch(line -> line.contains("hold_up"));
        assertThat(source.with("meters.reserve=20J").warnings()).noneMatch(line -> line.contains("hold_up"));
    }

    private static FlowAccount play(String flow, String yaml, String... changes) {
        return Run.play(ScenarioSource.parse(yaml, Path.of("network.yaml")).with(changes))
                .ledger()
                .flow(flow);
    }
}
