package org.meterwave.radio.nbiot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.clock.VirtualClock;

class NbIotLinkTest {
    @Test
    void anIdleDeviceIsPagedWithinOneCycle() {
        Bench bench = Bench.bare();
        SummaryStatistics waits = new SummaryStatistics();
        for (int i = 0; i < 200; i++) {
            Probe probe = bench.carry(bench.meter(100), DOWNLINK, 40);
            assertThat(probe.wasDelivered()).isTrue();
            waits.addValue(Bench.ms(probe, DelayPart.PAGING));
        }
        assertThat(waits.getMax()).isLessThan(1280 + 20);
        assertThat(waits.getMean()).isCloseTo(640, within(100.0));
    }

    @Test
    void theInactivityTimerEndsAConnectionAndLeavesNoEvent() {
        Bench bench = Bench.bare("inactivity_timer=5s");
        Link meter = bench.meter(100);
        bench.carry(meter, UPLINK, 25);
        bench.pass(4);
        assertThat(Bench.ms(bench.carry(meter, DOWNLINK, 40), DelayPart.PAGING)).isZero();
        bench.pass(6);
        assertThat(bench.clock.nextEventAt()).isEqualTo(VirtualClock.NEVER);
        assertThat(Bench.ms(bench.carry(meter, DOWNLINK, 40), DelayPart.PAGING)).isPositive();
    }

    @Test
    void extendedDrxReachesOnlyTheDevicesWhoseWindowComesInTime() {
        Bench bench = Bench.bare("paging.edrx_cycle=81.92s", "paging.timeout=30s");
        List<Probe> probes = Stream.generate(() -> bench.send(bench.meter(100), DOWNLINK, 40))
                .limit(500)
                .toList();
        bench.pass(100);

        // A window of two occasions is met by about 30 + 1.28 of every 81.92 seconds.
        assertThat((double) probes.stream().filter(Probe::wasDelivered).count() / 500)
                .isCloseTo(0.38, within(0.06));
        assertThat(probes)
                .filteredOn(probe -> !probe.wasDelivered())
                .allMatch(probe -> probe.cause() == DropCause.PAGING_FAILED);
    }

    @Test
    void aDeviceInPowerSavingModeIsReachedOnlyWhenItCalls() {
        Bench bench = Bench.bare("paging.psm_after=10s");
        Link meter = bench.meter(100);
        bench.pass(11);
        Probe lost = bench.carry(meter, DOWNLINK, 40);
        assertThat(lost.cause()).isEqualTo(DropCause.PAGING_FAILED);
        assertThat(lost.latency()).isEqualTo(30 * SECOND);

        Probe held = bench.send(meter, DOWNLINK, 40);
        bench.pass(7);
        bench.send(meter, UPLINK, 25);
        bench.pass(1);
        assertThat(held.wasDelivered()).isTrue();
        assertThat(Bench.ms(held, DelayPart.PAGING)).isEqualTo(7000);
    }

    @Test
    void aPowerCutLosesWhatIsOnTheAirAndTheDeviceAttachesBeforeItSendsAgain() {
        Bench bench = Bench.bare();
        Link meter = bench.meter(100);
        Probe cut = bench.send(meter, UPLINK, 25);
        bench.clock.runUntil(200 * MILLISECOND);
        meter.setPowered(false);
        bench.pass(1);
        assertThat(cut.cause()).isEqualTo(DropCause.NO_POWER);

        meter.setPowered(true);
        Probe next = bench.carry(meter, UPLINK, 25);
        assertThat(next.wasDelivered()).isTrue();
        assertThat(bench.count("attaches")).isOne();
        assertThat(Bench.ms(next, DelayPart.SIGNALLING)).isGreaterThan(4 * 32);
    }

    @Test
    void devicesThatAlwaysCollideClimbThroughTheLevelsAndGiveUp() {
        Bench bench = Bench.bare("random_access.subcarriers=1,1,1", "random_access.backoff=0s,0s,0s");
        bench.send(bench.meter(100), UPLINK, 25);
        assertThat(bench.carry(bench.meter(100), UPLINK, 25).cause()).isEqualTo(DropCause.RANDOM_ACCESS_FAILED);
        assertThat(bench.count(Cell.ACCESS_COLLISIONS)).isEqualTo(2 * (19 + 5 + 7));
        assertThat(bench.count("level_escalations")).isEqualTo(2 * 2);
    }

    @Test
    void preamblesCollideAsInSlottedAloha() {
        Bench bench = Bench.bare("random_access.attempts=1,1,1");
        List<Link> meters = Stream.generate(() -> bench.meter(100)).limit(24).toList();
        long collisions = 0;
        for (int round = 0; round < 100; round++) {
            bench.clock.runUntil(round * 64L * SECOND);
            long before = bench.count(Cell.ACCESS_COLLISIONS);
            meters.forEach(meter -> bench.send(meter, UPLINK, 25));
            bench.clock.runUntil(bench.clock.now() + 21 * MILLISECOND);
            collisions += bench.count(Cell.ACCESS_COLLISIONS) - before;
        }
        assertThat((double) collisions / 2400).isCloseTo(1 - Math.pow(23.0 / 24, 23), within(0.03));
    }

    @Test
    void barringHoldsBackItsShareOfDevicesUntilTheirTurn() {
        Bench bench = Bench.bare("barring.classes=7", "barring.rotation=10s");
        List<Probe> probes = Stream.generate(() -> bench.send(bench.meter(100), UPLINK, 25))
                .limit(300)
                .toList();
        bench.pass(10);
        assertThat((double) probes.stream().filter(Probe::hasEnded).count() / 300)
                .isCloseTo(0.3, within(0.07));
        bench.pass(35);
        assertThat(probes).allMatch(Probe::wasDelivered);
    }

    @Test
    void aFullyBarredCellStillTakesAnswersToPaging() {
        Bench bench = Bench.bare("barring.classes=10");
        Link meter = bench.meter(100);
        assertThat(bench.carry(meter, UPLINK, 25).cause()).isEqualTo(DropCause.ACCESS_BARRED);
        assertThat(bench.carry(meter, DOWNLINK, 25).wasDelivered()).isTrue();
    }

    @Test
    void deeperCoverageIsSlowerAndEndsAt164Decibels() {
        Bench bench = Bench.bare();
        List<Probe> probes = Stream.of(120, 150, 162)
                .map(lossDb -> bench.carry(bench.meter(lossDb), UPLINK, 100))
                .toList();
        assertThat(probes).allMatch(Probe::wasDelivered);
        assertThat(probes.stream().map(Probe::latency).toList()).isSorted();
        assertThat(bench.carry(bench.meter(165), UPLINK, 100).cause()).isEqualTo(DropCause.OUT_OF_COVERAGE);
    }

    @Test
    void linkAdaptationStepsDownUntilABlockGetsThrough() {
        // 12 dBm - 125 dB + 116.4 dBm of noise leaves 3.4 dB, where the first level starts from 5.2 dB.
        Bench bench = Bench.bare("link.base_power=12dBm");
        Probe probe = bench.carry(bench.meter(125), DOWNLINK, 85);
        assertThat(probe.wasDelivered()).isTrue();
        assertThat(bench.count("block_errors")).isBetween(1L, 4L);
    }

    @Test
    void aConnectionFailsWhenItsBlocksKeepBeingLost() {
        Bench bench = Bench.bare("retransmission.harq_transmissions=3");
        Link meter = bench.meter(100);
        bench.carry(meter, UPLINK, 25);
        meter.setExtraLossDb(60);
        assertThat(bench.carry(meter, DOWNLINK, 85).cause()).isEqualTo(DropCause.RETRIES_EXHAUSTED);
        assertThat(bench.carry(meter, DOWNLINK, 85).wasDelivered()).isTrue();
    }

    @Test
    void aFullQueueDropsTheNewestPacket() {
        Bench bench = Bench.bare("queue_limit=100B");
        Link meter = bench.meter(100);
        bench.send(meter, UPLINK, 80);
        assertThat(bench.carry(meter, UPLINK, 80).cause()).isEqualTo(DropCause.QUEUE_FULL);
    }
}
