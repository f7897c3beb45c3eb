package org.meterwave.radio.nbiot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;

/** A loaded cell with power cuts, whose grants are checked against the frame structure as the standard gives it. */
class StormTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "allocation=mga",
                "allocation=mma",
                "allocation=lga scheduler=sptf category=nb2",
                "scheduler=eddf link.neighbour_load=50% inactivity_timer=0s",
                "control.max_repetitions=1,4,128 control.period_factor=8,2,1.5 control.offset=0,0.25,0.125",
                "barring.classes=5 paging.edrx_cycle=20.48s paging.psm_after=15s"
            })
    void nothingIsBookedTwiceNoDeviceDoesTwoThingsAtOnceAndEveryPacketEnds(String settings) {
        Bench bench = new Bench(settings.split(" ", -1));
        List<Probe> probes = storm(bench, true);

        assertThat(probes).allMatch(Probe::hasEnded);
        assertThat(probes.stream().filter(Probe::wasDelivered).count()).isGreaterThan(probes.size() / 2);
        assertThat(bench.cell.packetsHeld()).isZero();
        assertThat(bench.clock.nextEventAt()).isEqualTo(VirtualClock.NEVER);
        assertExclusive(bench.grants);

        Bench uncut = new Bench(settings.split(" ", -1));
        storm(uncut, false);
        assertHalfDuplex(uncut.grants);
    }

    private static List<Probe> storm(Bench bench, boolean powerCuts) {
        RandomStream random = new Seed(7).stream("storm");
        List<Probe> probes = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            Link meter = bench.meter();
            for (int packet = 0; packet < 6; packet++) {
                Direction direction = random.chance(0.5) ? UPLINK : DOWNLINK;
                int bytes = 20 + random.nextInt(300);
                bench.clock.at(random.nextLong(10 * SECOND), () -> probes.add(bench.send(meter, direction, bytes)));
            }
            if (powerCuts && i % 5 == 0) {
                long cut = random.nextLong(10 * SECOND);
                bench.clock.at(cut, () -> meter.setPowered(false));
                bench.clock.at(cut + random.nextLong(SECOND), () -> meter.setPowered(true));
            }
        }
        bench.pass(3600);
        return probes;
    }

    private static void assertExclusive(List<Bench.Given> grants) {
        Map<Long, Long> downlink = new HashMap<>();
        Map<Long, Long> uplink = new HashMap<>();
        for (Bench.Given given : grants) {
            Grant grant = given.grant();
            for (DownlinkGrid.Span span :
                    Stream.of(grant.control(), grant.received()).distinct().toList()) {
                assertThat(isBroadcast(span.start())).isFalse();
                for (long subframe = span.start(); subframe < span.end(); subframe++) {
                    take(downlink, subframe, isBroadcast(subframe) ? 0 : span.ncces());
                }
            }
            UplinkGrid.Span span = grant.uplink().span();
            assertThat(nprach(span.start()) & span.mask()).isZero();
            for (long subframe = span.start(); subframe < span.end(); subframe++) {
                take(uplink, subframe, (nprach(subframe) & span.mask()) == 0 ? span.mask() : 0);
            }
        }
    }

    private static void take(Map<Long, Long> taken, long subframe, long bits) {
        taken.merge(subframe, bits, (before, more) -> {
            assertThat(before & more)
                    .as("booked twice in subframe %d", subframe)
                    .isZero();
            return before | more;
        });
    }

    /** A device that missed its response never sends Msg3, so only its next preamble's answer may come early. */
    private static void assertHalfDuplex(List<Bench.Given> grants) {
        IdentityHashMap<Reception, Bench.Given> last = new IdentityHashMap<>();
        for (Bench.Given given : grants) {
            Grant grant = given.grant();
            assertThat(grant.uplink().span().start() - grant.received().end()).isGreaterThanOrEqualTo(8);
            Bench.Given before = last.put(given.request().reception, given);
            if (before != null
                    && (before.request().exchange != Exchange.RESPONSE
                            || given.request().exchange != Exchange.RESPONSE)) {
                assertThat(grant.control().start() - before.grant().end()).isGreaterThanOrEqualTo(3);
            }
        }
    }

    private static boolean isBroadcast(long subframe) {
        return subframe % 5 == 0 || subframe % 20 == 9;
    }

    /** Preambles of 11.2, 22.4 and 179.2 ms, on 24, 12 and 12 subcarriers. */
    private static long nprach(long subframe) {
        return (Math.floorMod(subframe - 8, 80) < 12 ? 0xFFFFFFL : 0)
                | (Math.floorMod(subframe - 8, 160) < 23 ? 0xFFFL << 24 : 0)
                | (Math.floorMod(subframe - 8, 320) < 180 ? 0xFFFL << 36 : 0);
    }
}
