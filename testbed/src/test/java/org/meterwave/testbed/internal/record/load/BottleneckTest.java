package org.meterwave.testbed.internal.record.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

class BottleneckTest {
    /** For two seconds, 4 Mbit/s are offered to an uplink of 1.4 MHz. */
    private static final ScenarioSource FLOOD = ScenarioSource.parse("""
            duration: 40s
            radio: {bandwidth: 1.4MHz}
            mdms: {enabled: false}
            meters: {count: 10}
            traffic: [{type: periodic, interval: 20ms, size: 1000B, stop: 2s}]
            """, Path.of("flood.yaml"));

    @Test
    void theKeyThatIsNamedIsTheOneThatGovernsTheCell() {
        assertThat(values()).containsEntry("bottleneck.key", "radio.bandwidth");
        assertThat(values("cells=[{name: empty, meters: 0}, {name: full, radio: {bandwidth: 1.4MHz}}]"))
                .containsEntry("bottleneck.cell", "full")
                .containsEntry("bottleneck.key", "cells.1.radio.bandwidth");
    }

    @Test
    void whatRanOutOnlyInTheWarmUpIsLeftOut() {
        assertThat(values("warm_up=30s"))
                .doesNotContainKey("bottleneck.resource")
                .containsEntry("cells.0.resources.PUSCH.peak_load", 0.0)
                .containsEntry("cells.0.resources.PUSCH.mean_load", 0.0);
    }

    private static Map<String, Object> values(String... changes) {
        return Run.play(FLOOD.with(changes)).summary().values();
    }
}
