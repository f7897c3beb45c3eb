package org.meterwave.testbed.internal.study.paper.khan;

import static org.meterwave.testbed.internal.study.Kind.ARITHMETIC;
import static org.meterwave.testbed.internal.study.Kind.PROBE;
import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** Messages that come unannounced, and so must contend. */
final class Events {
    private static final String TWO_LATENCIES =
            "The thesis gives 45 ms for this uplink, but 26 ms for its cars' with the same "
                    + "load, windows and timeout. The cell agrees with the second.";
    private static final String UNSTATED_CODES =
            "The thesis does not state how many codes the classes share, and the result turns on it. With K = 2D = 16 "
                    + "the peak of 600 requests a second tips the channel into congestion. With all 144 codes of its "
                    + "section 5.2, few are lost. The thesis's delays lie between the two.";
    private static final String WINDOWS =
            "Table 5.2's windows are read as exponents, from 16 to 256 frames. Read as 4 to 8 "
                    + "frames they give 126 ms, but only by discarding half of the packets.";

    private static final String SMALL_STEPS =
            "The means rise, but by less than their intervals, and are under half of the thesis's.";
    private static final String UNSTEADY =
            "The means are in order, but the assured class's varies so much between runs that its interval"
                    + " covers both others.";

    private Events() {}

    static void expeditedService(Bench bench) {
        String duration = bench.quick() ? "duration=10min" : "duration=1h";
        Runs clear = Runs.of(bench, "expedited.yaml", duration);
        bench.add(Comparison.relative(PUBLISHED, "Expedited pilot: access, ms", 7.59, clear.accessMs("pilot"), 0.15));
        bench.add(Comparison.relative(
                PUBLISHED, "Expedited pilot: relay to relay, ms", 19.17, clear.meanMs("pilot"), 0.15));
        Runs noisy = Runs.of(bench, "expedited.yaml", duration, "radio.random_access.misdetection=20%");
        bench.add(Comparison.relative(
                PUBLISHED, "Expedited pilot, 20 % missed: access, ms", 12.49, noisy.accessMs("pilot"), 0.15));
    }

    static void microgrids(Bench bench) {
        double[][] table72 = {{2, 24.39, 33.83, 5.90}, {10, 24.25, 34.29, 6.10}};
        for (double[] row : table72) {
            int count = (int) row[0];
            Runs runs = Runs.of(bench, "microgrid.yaml", "traffic[0].microgrids=" + count);
            String what = count + " microgrids: ";
            bench.add(Comparison.relative(
                    PUBLISHED, what + "uplink mean, ms", row[1], runs.meanMs("microgrid-uplink"), 0.25));
            bench.add(Comparison.relative(
                    PUBLISHED, what + "uplink maximum, ms", row[2], runs.maxMs("microgrid-uplink"), 0.25));
            bench.add(Comparison.relative(
                    PUBLISHED, what + "downlink mean, ms", row[3], runs.meanMs("microgrid-downlink"), 0.25));
        }
    }

    static void pilotByBestEffort(Bench bench) {
        List<Runs> loads = IntStream.rangeClosed(1, 4)
                .mapToObj(hundreds -> Runs.of(bench, "pilot.yaml", "traffic[1].devices=" + 1000 * hundreds))
                .toList();
        bench.add(rising(
                        "Best-effort pilot, 100 to 400 packets/s: access, ms",
                        "39.95, 45.95, 53.86, 68.81",
                        loads.stream().map(runs -> runs.accessMs("pilot")).toList())
                .deviatesBecause(SMALL_STEPS, Pin.each(5, 17.9, 19.8, 24.2, 31.2)));
        Estimate onTime = loads.get(0).onTimePercent();
        bench.add(Comparison.of(
                        PUBLISHED,
                        "Best-effort pilot, 100 packets/s: on time, %",
                        "under 50",
                        List.of(onTime),
                        "under 50",
                        onTime.mean() < 50)
                .deviatesBecause(TWO_LATENCIES, Pin.near(91.3, 3)));
    }

    static void adaptiveManagement(Bench bench) {
        // How soon the shared channel tips over varies so much that three seeds would give no usable interval.
        Runs before = new Runs(bench.seeds(bench.scenario("classes-conventional.yaml"), 6));
        Pin congested = new Pin(100, 1600);
        Pin expedited = Pin.near(23, 1);
        Pin wideWindows = Pin.near(266, 12);
        Runs after = Runs.of(bench, "classes-adaptive.yaml");
        List<Estimate> own = Stream.of("expedited", "assured", "best-effort")
                .map(flow -> after.accessMs(flow))
                .toList();
        bench.add(rising("Adaptive codes, the three classes: access, ms", "17.78, 71.84, 148.57", own)
                .deviatesBecause(UNSTEADY, expedited, new Pin(40, 600), wideWindows));
        bench.add(rising(
                        "Expedited access, adaptive then shared, ms",
                        "17.78, 60.62",
                        List.of(own.get(0), before.accessMs("expedited")))
                .deviatesBecause(UNSTATED_CODES, expedited, congested));
        bench.add(rising(
                        "Best-effort access, shared then adaptive, ms",
                        "55.13, 148.57",
                        List.of(before.accessMs("best-effort"), own.get(2)))
                .deviatesBecause(UNSTATED_CODES, congested, wideWindows));
        bench.add(Comparison.relative(
                        PUBLISHED, "Shared codes: expedited access, ms", 60.62, before.accessMs("expedited"), 0.30)
                .deviatesBecause(UNSTATED_CODES, congested));
        bench.add(Comparison.relative(
                        PUBLISHED, "Shared codes: best-effort access, ms", 55.13, before.accessMs("best-effort"), 0.30)
                .deviatesBecause(UNSTATED_CODES, congested));
        Runs ample = Runs.of(bench, "classes-conventional.yaml", "radio.random_access.codes=144");
        bench.add(Comparison.relative(
                        PROBE, "  expedited, with 144 shared codes", 60.62, ample.accessMs("expedited"), 0.30)
                .deviatesBecause(UNSTATED_CODES, Pin.near(16.6, 0.5)));
        bench.add(Comparison.relative(
                PUBLISHED, "Adaptive codes: expedited access, ms", 17.78, after.accessMs("expedited"), 0.30));
        bench.add(Comparison.relative(
                        PUBLISHED,
                        "Adaptive codes: best-effort access, ms",
                        148.57,
                        after.accessMs("best-effort"),
                        0.30)
                .deviatesBecause(WINDOWS, wideWindows));
    }

    static void carCharging(Bench bench) {
        Runs night = Runs.of(bench, "ev-charging.yaml", "traffic[1].stop=0s");
        bench.add(Comparison.relative(
                ARITHMETIC,
                "Cars: energy needed, kWh",
                5334,
                night.figure("traffic.ev-grant.energy_needed_kwh"),
                0.02));
        Runs firstStep = Runs.of(bench, "ev-charging.yaml", "traffic[1].stop=0s", "warm_up=30min", "duration=2h");
        bench.add(Comparison.relative(
                ARITHMETIC,
                "Cars: grants at 450 kW, per s",
                0.41,
                firstStep.figure("flows.ev-grant.generated").times(1 / 5400.0),
                0.02));
        Runs loaded = Runs.of(bench, "ev-charging.yaml", "duration=30min");
        bench.add(
                Comparison.relative(PUBLISHED, "Cars: request latency, ms", 26.37, loaded.meanMs("ev-request"), 0.25));
    }

    private static Comparison rising(String what, String paper, List<Estimate> ours) {
        return Order.of(what, paper, ours, Order.isRising(ours));
    }
}
