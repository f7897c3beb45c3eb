package org.meterwave.radio.nbiot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.settings.Binder;

/** The preset, and the mechanisms that only real cells' settings bring out. */
class CommercialCellTest {
    private static final String PRESET = "preset=commercial";

    @Test
    void aGivenKeyWinsOverThePresetAndLeavesTheRestOfItsSection() {
        NbIotRadio radio = Binder.of(NbIotRadio.class, "random_access.totalAttempts=9", PRESET, "link.target_snr=10dB");

        assertThat(radio.randomAccess().totalAttempts()).contains(9);
        assertThat(radio.randomAccess().subcarriers()).containsExactly(12, 12, 12);
        assertThat(radio.link().powerControl().p0Dbm())
                .as("p0 would overrule target_snr")
                .isEmpty();
    }

    @Test
    void onlyARoomyCellCarriesACaveat() {
        assertThat(Binder.of(NbIotRadio.class).caveat()).get().asString().contains("300 preambles a second");
        assertThat(Binder.of(NbIotRadio.class, PRESET).caveat()).isEmpty();
        assertThat(Binder.of(NbIotRadio.class, "random_access.interval=640ms,640ms,640ms")
                        .caveat())
                .isEmpty();
    }

    @Test
    void waitsAreCappedAndTheBackoffIsOneThatAResponseCanName() {
        // 64 periods of 256 ms would be 16.4 s.
        RandomAccess.Rules rules = new Bench(PRESET, "random_access.backoff=8s,8s,8s")
                .cell
                .levels
                .get(2)
                .access();

        assertThat(rules.contentionTimer()).isEqualTo(10_240 * MILLISECOND);
        assertThat(rules.backoff()).isEqualTo(8192 * MILLISECOND);
    }

    @Test
    void broadcastPowerControlSetsWhatArrives() {
        // Noise on 15 kHz is -174 + 41.8 + 3 dBm, and rises by 1 dB. Of 100 dB, a fifth is not made up for.
        Link meter = new Bench(PRESET, "link.p0=-90dBm", "link.alpha=0.8").meter(100);

        assertThat(meter.budget().uplinkSinrDb()).isCloseTo(-90 - 20 + 128.2, Offset.offset(0.1));
    }

    @Test
    void devicesWithOneSubcarrierToContendOnCollideAndOnlyThenBackOff() {
        Bench bench = new Bench(PRESET, "random_access.contention_subcarriers=1,1,1", "random_access.backoff=8s,8s,8s");
        List<Probe> packets = List.of(
                bench.send(bench.meter(100), Direction.UPLINK, 25), bench.send(bench.meter(100), Direction.UPLINK, 25));
        bench.pass(30);

        assertThat(bench.count("access_collisions")).isEqualTo(2);
        assertThat(packets).allMatch(Probe::wasDelivered);
    }

    @Test
    void aSecondHarqProcessSpeedsUpLongPacketsBothWays() {
        for (Direction direction : Direction.values()) {
            assertThat(transferMs(direction, 2)).isLessThan(0.9 * transferMs(direction, 1));
        }
    }

    @Test
    void anAnswerRidesOnTheGrantForTheStatusReport() {
        Bench bench = new Bench(PRESET);
        Link meter = bench.meter(100);
        bench.carry(meter, Direction.DOWNLINK, 50);

        assertThat(Bench.ms(bench.carry(meter, Direction.UPLINK, 50), DelayPart.RANDOM_ACCESS))
                .isZero();
    }

    @Test
    void aDeviceInConnectedDrxIsReachedOnceInEachCycle() {
        Bench bench = new Bench(PRESET, "connection.drx_cycle=2048ms");
        Link meter = bench.meter(100);
        bench.carry(meter, Direction.UPLINK, 50);
        bench.pass(1);
        bench.carry(meter, Direction.DOWNLINK, 50);
        bench.pass(1);

        // A second after one wake, the next is about a second away.
        assertThat(bench.carry(meter, Direction.DOWNLINK, 50).latency())
                .isBetween(900 * MILLISECOND, 1200 * MILLISECOND);
    }

    private static double transferMs(Direction direction, int processes) {
        Bench bench = new Bench(PRESET, "retransmission.harq_processes=" + processes);
        Probe packet = bench.carry(bench.meter(100), direction, 10_000);
        return Bench.ms(packet, DelayPart.QUEUEING) + Bench.ms(packet, DelayPart.AIR);
    }
}
