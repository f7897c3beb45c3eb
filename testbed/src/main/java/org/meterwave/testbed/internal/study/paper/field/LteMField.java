package org.meterwave.testbed.internal.study.paper.field;

import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.testbed.internal.study.paper.field.FieldStudy.near;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Datagram;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** A lone LTE-M device against the few figures that were found. Each row names the standing of its reference. */
final class LteMField {
    private static final List<Integer> SEEDS = List.of(1, 2, 3, 4, 5);
    private static final double GOOD_DB = 100;
    private static final double NORMAL_EDGE_DB = 144;
    private static final double DEEPEST_DB = 164;

    /** TR 45.820's exception report, which includes its IP and transport headers. */
    private static final int REPORT_BYTES = 85;

    private static final int EXCHANGE_BYTES = 200 + Datagram.HEADER_BYTES;

    private LteMField() {}

    static void run(Bench bench) {
        ScenarioSource commercial = bench.scenario("lte-m.yaml");
        Radio usual = commercial.scenario().radio();
        Radio bare = commercial
                .with("radio.grants.block_overhead=0B", "radio.link.neighbour_load=0%")
                .scenario()
                .radio();
        Radio deep = bench.scenario("lte-m-deep.yaml").scenario().radio();
        bench.add(near(
                "LTE-M peak rate down (kbit/s; commonly quoted)",
                300,
                300,
                rate(bare, GOOD_DB, DOWNLINK, 60_000, 1000)));
        bench.add(near(
                "LTE-M peak rate up (kbit/s; BG96 data sheet)", 375, 375, rate(bare, GOOD_DB, UPLINK, 60_000, 1000)));
        bench.add(near(
                "LTE-M rate down at 164 dB (bit/s; a simulation's summary)",
                1400,
                1400,
                rate(deep, DEEPEST_DB, DOWNLINK, 5000, 1)));
        bench.add(near(
                "LTE-M rate up at 164 dB (bit/s; a simulation's summary)",
                250,
                250,
                rate(deep, DEEPEST_DB, UPLINK, 5000, 1)));
        bench.add(near("LTE-M report at 164 dB (s; a simulation's summary)", 6.2, 6.2, report(deep, DEEPEST_DB)));
        bench.add(near("LTE-M report at 144 dB (s; a simulation's summary)", 0.1, 0.1, report(deep, NORMAL_EDGE_DB))
                .deviatesBecause(
                        "A device that wakes here waits 130 ms for whole periods of the broadcast."
                                + " The summary does not say what the simulation counts of that.",
                        Pin.near(0.19, 0.02)));
        bench.add(near(
                        "LTE-M exchange of 200 bytes (s; one developer's measurement)",
                        0.8,
                        0.8,
                        Estimate.of(
                                SEEDS,
                                seed -> new Device(usual, seed, GOOD_DB).seconds(EXCHANGE_BYTES, UPLINK, DOWNLINK)))
                .deviatesBecause(
                        "The measurement includes the modem's own time and the Internet."
                                + " Neither is calibrated for LTE-M.",
                        Pin.near(0.3, 0.04)));
    }

    /** On a connection that is already set up. */
    private static Estimate rate(Radio radio, double lossDb, Direction direction, int bytes, int unit) {
        return Estimate.of(SEEDS, seed -> {
            Device device = new Device(radio, seed, lossDb);
            device.seconds(1, UPLINK);
            return Byte.SIZE * bytes / device.seconds(bytes, direction) / unit;
        });
    }

    private static Estimate report(Radio radio, double lossDb) {
        return Estimate.of(SEEDS, seed -> new Device(radio, seed, lossDb).seconds(REPORT_BYTES, UPLINK));
    }

    /** Alone in its cell, and in power saving mode since a random time. */
    private static final class Device {
        private final VirtualClock clock = new VirtualClock();
        private final Link link;

        Device(Radio radio, int seed, double lossDb) {
            link = radio.open(clock, new Seed(seed))
                    .attach(Terminal.of("device", Terminal.Kind.METER).withCouplingLossDb(lossDb));
            clock.runUntil(new Seed(seed).stream("start").nextLong(10 * VirtualClock.SECOND));
        }

        /** How long a packet takes in each direction, one after the other. */
        double seconds(int bytes, Direction... directions) {
            long start = clock.now();
            for (Direction direction : directions) {
                AtomicBoolean arrived = new AtomicBoolean();
                Timeline.send(clock, link, direction, bytes, () -> arrived.set(true));
                while (!arrived.get()) {
                    if (!clock.runNext(start + 3600 * VirtualClock.SECOND)) {
                        throw new IllegalStateException("a lone device's packet did not arrive in an hour");
                    }
                }
            }
            return (double) (clock.now() - start) / VirtualClock.SECOND;
        }
    }
}
