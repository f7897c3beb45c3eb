package org.meterwave.radio.ltem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.cell.Probe;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;

class LteMCellTest {
    /** Three blocks of 1,000 bits in 8 subframes up and in 10 down: 375 and 300 kbit/s, as data sheets have it. */
    @ParameterizedTest
    @CsvSource({"UPLINK, 8", "DOWNLINK, 10"})
    void halfDuplexCarriesThreeBlocksInACycle(Direction direction, int cycleMs) {
        Bench bench = new Bench("grants.block_overhead=0B");
        Link link = bench.meter(90);
        bench.carry(link, UPLINK, 10);
        bench.pass(1);

        Probe probe = bench.carry(link, direction, 100 * 3 * 125);

        assertThat(probe.delays().of(DelayPart.AIR)).isEqualTo(300 * MILLISECOND);
        // The wait for a scheduling request adds up to 24 ms, and the last turn is not waited for.
        assertThat(probe.latency() / MILLISECOND).isBetween(100L * cycleMs - 5, 100L * cycleMs + 24);
    }

    /**
     * Configuration 21 sends in subframes 7 and 8. The window opens in 11, with the control message. Msg2 is in 13,
     * and Msg3 in 19. Msg4's control message is in 23, itself in 25, and its acknowledgement in 29. After a turn the
     * grant comes in 31, and the data in 35.
     */
    @Test
    void aLoneCallFollowsTheStandardsTimeline() {
        Bench bench = new Bench("signalling=light", "modem.reads_broadcast=false");

        Probe probe = bench.carry(bench.meter(90), UPLINK, 100);

        assertThat(probe.delays().of(DelayPart.RANDOM_ACCESS)).isEqualTo(30 * MILLISECOND);
        assertThat(probe.latency()).isEqualTo(36 * MILLISECOND);
    }

    @Test
    void fullSignallingGoesAheadOfTheData() {
        Bench bench = new Bench();

        Probe probe = bench.carry(bench.meter(90), UPLINK, 100);

        // Five messages, with four answers of 10 ms between them.
        assertThat(probe.delays().of(DelayPart.SIGNALLING)).isBetween(60 * MILLISECOND, 130 * MILLISECOND);
    }

    /** Two preambles reach 23 - (-105.6 - 14.7 - 2.5) = 145.8 dB, and 128 another 15 dB. */
    @ParameterizedTest
    @CsvSource({
        "false, 104, 0",
        "false, 106, 1",
        "false, 145, 1",
        "false, 147, -1",
        "true, 145, 2",
        "true, 160, 3",
        "true, 162, -1"
    })
    void lossDecidesTheLevelAndWhoeverHasOneIsServed(boolean deep, double lossDb, int level) {
        Bench bench = new Bench(
                1,
                deep
                        ? Stream.concat(
                                        Bench.DEEP.stream(),
                                        Stream.of("paging.max_repetitions=64", "connection.t300=10s"))
                                .toList()
                        : List.of());
        Link link = bench.meter(lossDb);

        assertThat(link.budget().coverageLevel()).isEqualTo(level);
        assertThat(bench.carry(link, DOWNLINK, 100).wasDelivered()).isEqualTo(level >= 0);
        assertThat(bench.carry(link, UPLINK, 100).wasDelivered()).isEqualTo(level >= 0);
    }

    @Test
    void repetitionsCostTimeAndEnergy() {
        Bench bench = new Bench(1, Bench.DEEP);
        Link near = bench.meter(100);
        Link far = bench.meter(155);

        long nearTime = bench.carry(near, UPLINK, 200).delays().of(DelayPart.AIR);
        long farTime = bench.carry(far, UPLINK, 200).delays().of(DelayPart.AIR);

        assertThat(nearTime).isEqualTo(2 * MILLISECOND);
        // At -18.6 dB, Shannon's limit for 1,600 bits on 180 kHz is 450 ms.
        assertThat(farTime).isGreaterThan(450 * MILLISECOND);
        assertThat(far.energy().orElseThrow().joules(ModemEnergy.State.TRANSMIT))
                .isGreaterThan(0.779 * (double) farTime / SECOND);
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void theHostsLoadTakesRoomAndNarrowbandsAddIt(Direction direction) {
        double alone = carried(direction, "host_load=0%");

        assertThat(carried(direction, "host_load=75%") / alone).isBetween(0.2, 0.4);
        assertThat(carried(direction, "narrowbands=2") / alone).isBetween(1.8, 2.2);
        // The broadcast and the preambles each take a fifth, and a block needs room for its grant and for itself.
        assertThat(carried(direction, "bandwidth=1.4MHz") / alone).isBetween(0.5, 0.95);
    }

    @Test
    void aDeviceInPowerSavingModeIsReachedOnlyWhenItWakes() {
        Bench bench = new Bench("paging.psm_after=5s", "paging.psm_wake_every=10min");
        Link link = bench.meter(100);
        bench.carry(link, UPLINK, 50);
        bench.pass(60);

        Probe probe = bench.carry(link, DOWNLINK, 50);

        // It was released after 10 s, and wakes 10 minutes after that.
        assertThat(probe.wasDelivered()).isTrue();
        assertThat(probe.latency() / SECOND).isEqualTo(550);
        assertThat(link.energy().orElseThrow().joules(ModemEnergy.State.SLEEP))
                .isCloseTo(595 * 15e-6, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "narrowbands=9 | more than the 8",
                "bandwidth=7MHz | should be 1.4MHz",
                "random_access.preambles=13 | level_thresholds makes 2, and this has 1",
                "random_access.control_repetitions=8, 12 | power of two",
                "random_access.control_repetitions=8, 128 | shorter than the control_repetitions of level 1",
                "random_access.configuration=21, 30 | 30 is not defined",
                "grants.uplink_repetitions=64, 192 | 8, 16 or 32 for mode A"
            })
    void aCellThatTheStandardHasNotIsRefused(String setting, String reason) {
        assertThatThrownBy(() -> Binder.of(LteMRadio.class, setting))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(reason);
    }

    /** The packets that 40 devices with full queues get through in five seconds. */
    private static double carried(Direction direction, String setting) {
        Bench bench = new Bench(setting);
        List<Link> links = IntStream.range(0, 40).mapToObj(i -> bench.meter(90)).toList();
        links.forEach(link -> Probe.send(bench.clock, link, UPLINK, 10));
        bench.pass(5);
        List<Probe> probes = IntStream.range(0, 40 * 400)
                .mapToObj(i -> Probe.send(bench.clock, links.get(i % 40), direction, 120))
                .toList();
        bench.pass(5);
        return (double) probes.stream().filter(Probe::wasDelivered).count();
    }
}
