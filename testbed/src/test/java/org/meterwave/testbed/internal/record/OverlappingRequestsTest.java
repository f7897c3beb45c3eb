package org.meterwave.testbed.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.result.Summary;

class OverlappingRequestsTest {
    private static final ScenarioSource IDLE_METER = ScenarioSource.parse("""
            duration: 70s
            warm_up: 1min
            meters: {count: 1}
            mdms: {poll_interval: 1min}
            """, Path.of("idle.yaml"));

    @Test
    void aRequestKeepsItsOwnWaitWhenALaterOneArrivesWithIt() {
        Summary alone = Run.play(IDLE_METER).summary();
        Summary both = Run.play(IDLE_METER.with("events.0={at: 60.02s, use_case: {flow: on-demand-read}}"))
                .summary();

        // Both wait for the same paging occasion, and the first was written at once.
        String paging = "flows.poll.mean_delay_ms.paging";
        assertThat(alone.figure(paging)).isGreaterThan(20);
        assertThat(both.figure("flows.poll.mean_delay_ms.application")).isZero();
        assertThat(both.figure(paging)).isEqualTo(alone.figure(paging));
        assertThat(both.figure("flows.on-demand-read.mean_delay_ms.paging"))
                .isCloseTo(alone.figure(paging) - 20, within(1e-6));
    }
}
