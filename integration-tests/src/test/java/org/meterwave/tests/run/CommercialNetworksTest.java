package org.meterwave.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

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
    @ValueSource(strings = {"nb-iot", "lte"})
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

    private static FlowAccount play(String flow, String yaml, String... changes) {
        return Run.play(ScenarioSource.parse(yaml, Path.of("network.yaml")).with(changes))
                .ledger()
                .flow(flow);
    }
}
