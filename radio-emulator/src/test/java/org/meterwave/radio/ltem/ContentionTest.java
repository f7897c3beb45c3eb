package org.meterwave.radio.ltem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/** Random access against the theory of slotted ALOHA on several channels, which knows nothing of the cell's code. */
class ContentionTest {
    private static final int PREAMBLES = 13;

    /** A device is alone on its preamble with the chance (1 - 1/13)^(n - 1). */
    @ParameterizedTest
    @ValueSource(ints = {2, 13, 30})
    void devicesThatCallAtOnceCollideAsTheBirthdayProblemSays(int devices) {
        int seeds = 300;
        long collisions = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Bench bench = new Bench(seed, List.of("modem.reads_broadcast=false"));
            IntStream.range(0, devices).forEach(i -> Probe.send(bench.clock, bench.meter(100), UPLINK, 20));
            bench.clock.runUntil(10 * MILLISECOND);
            assertThat(bench.count("access_attempts")).isEqualTo(devices);
            collisions += bench.count("access_collisions");
        }

        double chance = 1 - Math.pow(1 - 1.0 / PREAMBLES, devices - 1);
        // Collisions come in pairs at least, which doubles the variance. Three deviations are allowed.
        assertThat((double) collisions / seeds / devices)
                .isCloseTo(chance, within(3 * Math.sqrt(2 * chance * (1 - chance) / seeds / devices)));
    }

    /**
     * With a calls in an opportunity and a long backoff, the preambles g solve g = a exp(g / 13), and a call takes
     * exp(g / 13) of them. Each failure costs the contention timer and half the backoff.
     */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    void steadyCallsTakeTheAttemptsAndTheTimeOfTheFixedPoint(double callsInOpportunity) {
        Bench bench = new Bench(
                "signalling=light",
                "modem.reads_broadcast=false",
                "random_access.attempts=50, 3",
                "random_access.total_attempts=53",
                "random_access.backoff=960ms",
                "random_access.backoff_indicator=always",
                "connection.t300=60s");
        RandomStream arrivals = new Seed(7).stream("arrivals");
        List<Probe> calls = new ArrayList<>();
        while (calls.size() < 10_000) {
            bench.clock.runUntil(
                    bench.clock.now() + (long) (arrivals.nextExponential() * 10 * MILLISECOND / callsInOpportunity));
            calls.add(Probe.send(bench.clock, bench.meter(100), UPLINK, 20));
        }
        bench.pass(60);

        double attempts = 1;
        for (int i = 0; i < 100; i++) {
            attempts = Math.exp(callsInOpportunity * attempts / PREAMBLES);
        }
        double meanMs = calls.stream()
                        .mapToLong(call -> call.delays().of(DelayPart.RANDOM_ACCESS))
                        .average()
                        .orElseThrow()
                / MILLISECOND;
        assertThat(calls).allMatch(Probe::wasDelivered);
        assertThat((double) bench.count("access_attempts") / calls.size()).isCloseTo(attempts, within(0.025));
        // An attempt waits 5 ms for its opportunity. One that succeeds takes 23 ms, and one that fails 13 until Msg3
        // ends.
        assertThat(meanMs).isCloseTo(5 + 23 + (attempts - 1) * (5 + 13 + 480 + 480), withinPercentage(15));
    }

    /** 13 preambles in 10 ms let at most 13/e through, so a crowd must move on to the next level. */
    @Test
    void aCrowdMovesOnToTheNextLevel() {
        Bench bench = new Bench();
        List<Probe> calls = IntStream.range(0, 300)
                .mapToObj(i -> Probe.send(bench.clock, bench.meter(100), UPLINK, 20))
                .toList();
        bench.pass(60);

        assertThat(calls).allMatch(Probe::hasEnded);
        assertThat(bench.count("level_escalations")).isPositive();
        assertThat(bench.cell.resources().get(1).used()).isPositive();
    }
}
