package org.meterwave.radio.wimax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.radio.clock.VirtualClock.MILLISECOND;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.cell.Reservation;
import org.meterwave.radio.clock.VirtualClock;

class ServiceFlowTest {
    private static final String QPSK = "link.max_modulation=qpsk-1-2";

    private static Reservation every(int milliseconds, Reservation.Kind kind) {
        return new Reservation(kind, Duration.ofMillis(milliseconds), 48);
    }

    /** Lets so many devices send ten packets of 48 bytes each, one every 40 ms, from when they are told to. */
    private static List<Probe> stream(Bench bench, int devices, Reservation.Kind kind) {
        List<Probe> probes = new ArrayList<>();
        for (int device = 0; device < devices; device++) {
            Link link = bench.near();
            link.reserve(every(40, kind), from -> {
                long first = 400 * MILLISECOND
                        + (kind == Reservation.Kind.SYNCHRONISED_GRANTS ? from % (40 * MILLISECOND) : 0);
                for (int i = 0; i < 10; i++) {
                    bench.clock.at(first + i * 40L * MILLISECOND, () -> probes.add(bench.send(link, UPLINK, 48)));
                }
            });
        }
        bench.run(1000);
        assertThat(probes).hasSize(10 * devices).allMatch(Probe::wasDelivered);
        return probes;
    }

    @ParameterizedTest
    @CsvSource({"SYNCHRONISED_GRANTS, 4.94, 4.94", "GRANTS, 4.94, 39.94", "POLLS, 9.94, 44.94"})
    void reservedStreamsNeverContendAndAreSpreadOverTheirPeriod(Reservation.Kind kind, double least, double most) {
        Bench bench = new Bench(QPSK);
        List<Double> latencies = stream(bench, 16, kind).stream()
                .map(probe -> Bench.ms(probe.latency()))
                .toList();
        assertThat(Collections.min(latencies)).isEqualTo(least);
        assertThat(Collections.max(latencies)).isEqualTo(most);
        assertThat(bench.count(Cell.ACCESS_ATTEMPTS)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"false, false, 10, 36", "true, false, 6, 36", "false, true, 10, 32"})
    void compressionShrinksAGrantAndPersistenceItsMapEntry(boolean rohc, boolean persistent, int slots, int mapSlots) {
        Bench bench = new Bench(QPSK, "header_compression=" + rohc, "persistent_scheduling=" + persistent);
        bench.near().reserve(every(5, Reservation.Kind.GRANTS), from -> {});
        bench.run(1000);
        double uplink = bench.used("UL subframe");
        double map = bench.used("MAP");
        bench.run(500);
        // 58 or 36 bytes in slots of 6; 376 or 424 bits, four times, in slots of 48.
        assertThat(bench.used("UL subframe") - uplink).isEqualTo(100.0 * slots);
        assertThat(bench.used("MAP") - map).isEqualTo(100.0 * mapSlots);
    }

    @Test
    void grantsGrowBeforeTheChangeIsSignalledAndShrinkAfterIt() {
        Bench bench = new Bench(QPSK);
        Link link = bench.near();
        link.reserve(every(1000, Reservation.Kind.GRANTS), from -> {});
        bench.run(101);
        List<Long> grantsAtChange = new ArrayList<>(List.of(bench.count("unused_grants")));
        link.reserve(every(5, Reservation.Kind.GRANTS), from -> {
            grantsAtChange.add(bench.count("unused_grants"));
            link.reserve(
                    every(1000, Reservation.Kind.GRANTS), next -> grantsAtChange.add(bench.count("unused_grants")));
        });
        bench.run(800);
        assertThat(grantsAtChange).containsExactly(1L, 4L, 7L);
        assertThat(bench.count("unused_grants")).isEqualTo(7);
    }

    @Test
    void aStreamThatReservesNothingSignalsNothingAndMayBeginAtOnce() {
        Bench bench = new Bench();
        List<Long> ready = new ArrayList<>();
        bench.near().reserve(every(40, Reservation.Kind.NONE), ready::add);
        bench.run(100);
        assertThat(ready).containsExactly(0L);
        assertThat(bench.count("service_changes")).isZero();
    }

    @Test
    void packetsThatWaitForAGrantContendOnceItIsGivenUp() {
        Bench bench = new Bench();
        Link link = bench.near();
        link.reserve(every(10_000, Reservation.Kind.GRANTS), from -> {});
        bench.run(100);
        Probe probe = bench.send(link, UPLINK, 48);
        link.reserve(Reservation.NONE, from -> {});
        bench.run(100);
        assertThat(probe.wasDelivered()).isTrue();
        assertThat(bench.clock.nextEventAt()).isEqualTo(VirtualClock.NEVER);
    }

    @Test
    void aReservationOutlivesAPowerCutInTheMiddleOfItsSignalling() {
        Bench bench = new Bench();
        Link link = bench.near();
        List<Long> ready = new ArrayList<>();
        link.reserve(every(20, Reservation.Kind.GRANTS), ready::add);
        bench.run(6);
        link.setPowered(false);
        bench.run(100);
        link.setPowered(true);
        bench.run(500);
        Probe probe = bench.send(link, UPLINK, 48);
        bench.run(25);
        assertThat(ready).hasSize(1);
        assertThat(probe.wasDelivered()).isTrue();
        assertThat(probe.delays().of(DelayPart.RANDOM_ACCESS)).isZero();
    }
}
