package org.meterwave.tests.mdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.result.Summary;

class UseCaseTest {
    private static final ScenarioSource FLEET = ScenarioSource.parse("""
            duration: 10min
            radio: {technology: lte}
            meters: {count: 10}
            mdms: {poll: []}
            """, Path.of("fleet.yaml"));

    /** The deadlines and shares are those of Nair's Tables 2-2 and 2-3. */
    @ParameterizedTest
    @CsvSource({
        "on-demand-read, 15, 0.98", "interval-read, 14400, 0.98", "meter-event, 240, 0.98", "real-time-price, 5, 0.99",
        "time-of-use-price, 5, 0.99", "service-switch, 60, 0.98", "load-control, 5, 0.99", "firmware, 14400, 0.98"
    })
    void anEventFiresAUseCaseAtAShareOfTheFleetAndBringsItsCheck(String flow, int deadlineSeconds, double share) {
        Summary run = Run.play(FLEET.with("events.0={at: 1min, use_case: {flow: " + flow + ", share: 30%}}"))
                .summary();

        assertThat(run.verdicts()).singleElement().satisfies(verdict -> {
            assertThat(verdict.check().flow()).isEqualTo(flow);
            assertThat(verdict.check().limit()).isEqualTo(Duration.ofSeconds(deadlineSeconds));
            assertThat(verdict.check().share()).isEqualTo(share);
            assertThat(List.of(verdict.judged(), verdict.met())).containsOnly(3L);
        });
        assertThat(run.figure("flows." + flow + ".mean_delay_ms.air")).isPositive();
    }

    @Test
    void aDisconnectionTakesTheLoadOffForAsLongAsItLasts() {
        ScenarioSource source = FLEET.with(
                "events.0={at: 1min, use_case: {flow: service-switch, share: 40%, over: 1min, lasts: 5min}}");
        try (Run emulation = new Run(source, Run.Options.BARE)) {
            List<Long> disconnected = new ArrayList<>();
            for (int second : new int[] {59, 80, 120, 380, 420}) {
                emulation.world().network().runUntil(Duration.ofSeconds(second).toNanos());
                disconnected.add(IntStream.range(0, 10)
                        .filter(i ->
                                emulation.world().meters().meter(i).measure().activeW() == 0)
                        .count());
            }
            assertThat(disconnected).containsExactly(0L, 2L, 4L, 2L, 0L);
        }
    }

    @Test
    void theMixGivesEvenASmallFleetSomethingOfEveryUseCaseToJudge() {
        Summary run = Run.play(FLEET.with("use_cases=true", "duration=1d", "warm_up=1min"))
                .summary();

        assertThat(run.verdicts()).hasSize(8).allMatch(verdict -> verdict.passed());
    }

    @Test
    void useCasesNeedTheMdms() {
        assertThatThrownBy(
                        () -> FLEET.with("use_cases=true", "mdms.enabled=false").scenario())
                .hasMessageContaining("use_cases: needs the bundled MDMS");
    }
}
