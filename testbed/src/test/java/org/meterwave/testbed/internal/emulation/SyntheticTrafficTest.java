package org.meterwave.testbed.internal.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.record.ledger.Outcome;

class SyntheticTrafficTest {
    @Test
    void aBurstFollowsBetaThreeFour() {
        double[] shares = dueSeconds(run("{type: burst, devices: 500, start: 5s, over: 10s}")).stream()
                .mapToDouble(s -> (s - 5) / 10)
                .toArray();

        assertThat(shares).hasSize(500);
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new BetaDistribution(3, 4), shares))
                .isGreaterThan(0.01);
    }

    @Test
    void poissonGapsAreExponential() {
        List<Double> times = dueSeconds(run("{type: poisson, devices: 1, interval: 100ms}"));
        double[] gaps = new double[times.size() - 1];
        for (int i = 0; i < gaps.length; i++) {
            gaps[i] = times.get(i + 1) - times.get(i);
        }

        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new ExponentialDistribution(0.1), gaps))
                .isGreaterThan(0.01);
    }

    @Test
    void periodicTrafficRunsFromItsStartUntilItsStop() {
        assertThat(dueSeconds(run("{type: periodic, devices: 1, aligned: yes, interval: 10s, start: 5s, stop: 35s}")))
                .containsExactly(5.0, 15.0, 25.0);
    }

    @Test
    void anEchoLastsBothWaysAndEachIsATransfer() {
        assertThat(run("{type: echo, devices: 1, aligned: yes, interval: 30s, stop: 1min}"))
                .hasSize(2)
                .allSatisfy(echo -> {
                    assertThat(echo.uplink()).isPositive();
                    assertThat(echo.downlink()).isPositive();
                    assertThat(echo.endedAt() - echo.dueAt()).isEqualTo(echo.uplink() + echo.downlink());
                    assertThat(echo.slowestTransfer()).isEqualTo(Math.max(echo.uplink(), echo.downlink()));
                });
    }

    @Test
    void uniformTrafficSendsOnceInEveryInterval() {
        assertThat(dueSeconds(run("{type: uniform, devices: 1, interval: 10s}")))
                .extracting(seconds -> (int) (seconds / 10))
                .containsExactly(0, 1, 2, 3, 4, 5);
    }

    @Test
    void aShareOfTheDevicesTakesPart() {
        // The binomial's standard deviation is sqrt(1000 * 0.3 * 0.7) = 14.5.
        assertThat(run("{type: burst, devices: 1000, share: 30%}").size()).isCloseTo(300, within(45));
    }

    @Test
    void addingADeviceLeavesTheOthersTimesAlone() {
        assertThat(dueSeconds(run("{type: poisson, devices: 6, interval: 5s}")))
                .containsAll(dueSeconds(run("{type: poisson, devices: 5, interval: 5s}")));
    }

    private static List<Double> dueSeconds(List<Outcome> messages) {
        return messages.stream()
                .map(message -> (double) message.dueAt() / 1e9)
                .sorted()
                .toList();
    }

    private static List<Outcome> run(String traffic) {
        List<Outcome> messages = new ArrayList<>();
        ScenarioSource source = ScenarioSource.defaults()
                .with("duration=1min", "meters.count=0", "mdms.enabled=no", "traffic.0=" + traffic);
        try (Run emulation = new Run(source, Run.Options.BARE)) {
            emulation.ledger().addReader(messages::add);
            emulation.world().network().runUntil(emulation.world().endsAt());
            emulation.finish();
        }
        return messages;
    }
}
