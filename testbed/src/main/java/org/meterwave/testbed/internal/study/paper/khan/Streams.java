package org.meterwave.testbed.internal.study.paper.khan;

import static org.meterwave.testbed.internal.study.Kind.PUBLISHED;

import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.wimax.FrameBudget;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Order;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** Periodic measurements on reserved room. */
final class Streams {
    private static final String FULL_FRAME =
            "Eight relays in a frame fill the downlink to its last slot, so one packet that "
                    + "the set-up signalling displaces is carried over from frame to frame for good. With "
                    + "`frame.uplink_symbols: 21` they have room, and take 7.01 ms.";
    private static final String POLL_THEN_GRANT =
            "Polls are spread over all eight frames of the period, and the grant comes a "
                    + "frame after the poll. The thesis describes that frame, but its maximum does not "
                    + "show it. Seven units, none of them polled in the last frame, stay within 39.94 ms.";
    private static final String MISSED_AND_CUT =
            "Two delays of a frame add up here: a packet that is ready 1 ms into a frame has "
                    + "missed it, and a grant that shares its frame with another is cut in two. The "
                    + "thesis has only the second. At 64-QAM no grant is cut, and the maximum is 43.78 ms.";

    private Streams() {}

    static void synchronisedGrants(Bench bench) {
        double[][] table38 = {{8, 5.01, 5.98}, {16, 5.04, 6.15}, {24, 5.06, 6.33}, {32, 5.08, 6.51}};
        for (double[] row : table38) {
            int relays = (int) row[0];
            Runs runs = Runs.of(bench, "differential.yaml", "traffic[0].zones=" + relays / 2);
            String what = "Synchronised UGS, " + relays + " relays: ";
            bench.add(Comparison.absolute(
                    PUBLISHED, what + "uplink, ms", row[1], runs.meanMs("differential-uplink"), 1, "ms"));
            Comparison down = Comparison.absolute(
                    PUBLISHED, what + "downlink, ms", row[2], runs.meanMs("differential-downlink"), 1, "ms");
            bench.add(relays < 32 ? down : down.deviatesBecause(FULL_FRAME, Pin.near(7.64, 0.1)));
        }
    }

    static void phasorBounds(Bench bench) {
        bench.add(bound("UGS, 10 to 50 units", 39.92, worstOfAllSizes(bench, "grants")));
        bench.add(bound("rtPS, 10 to 50 units", 39.92, worstOfAllSizes(bench, "polls"))
                .deviatesBecause(POLL_THEN_GRANT, Pin.near(44.94, 0.1)));
        Runs tight = Runs.of(bench, "phasors.yaml", "traffic[0].devices=20", "traffic[0].reservation_interval=20ms");
        bench.add(
                bound("UGS every 20 ms, 20 units", 19.92, tight.maxMs("phasor").mean()));
        Estimate contended = new Runs(
                        bench.seeds(bench.scenario("phasors.yaml").with("traffic[0].reservation=none"), 3))
                .meanMs("phasor");
        bench.add(Order.of(
                "Best effort, 10 units: mean, ms",
                "98.33, beyond the 40 allowed",
                List.of(contended),
                Order.liesBelow(Order.exactly(40), contended)));
    }

    static void concentrators(Bench bench) {
        Runs eight = Runs.of(bench, "phasor-concentrators.yaml");
        String flow = "concentrated-phasor-uplink";
        double bitsPerSecond =
                eight.figure("flows." + flow + ".throughput_bit_per_s").mean();
        double countedSeconds = 9;
        double packetBytes = bitsPerSecond
                / 8
                * countedSeconds
                / eight.figure("flows." + flow + ".delivered").mean();
        int pduBytes = FrameBudget.of(Binder.of(WimaxRadio.class), (int) Math.round(packetBytes))
                .pduBytes();
        double eachPerSecond = eight.figure("flows." + flow + ".generated").mean() / countedSeconds / 8;
        ClosedForms.exact(bench, "Phasor concentrator: packet, B", 534, pduBytes);
        ClosedForms.exact(bench, "Phasor concentrator: rate, kbit/s", 106.8, 8 * pduBytes * eachPerSecond / 1000);
        Runs ten = Runs.of(bench, "phasor-concentrators.yaml", "traffic[0].concentrators=10");
        bench.add(
                Comparison.relative(PUBLISHED, "8 phasor concentrators: maximum, ms", 44.02, eight.maxMs(flow), 0.05));
        bench.add(Comparison.relative(PUBLISHED, "10 phasor concentrators: maximum, ms", 44.07, ten.maxMs(flow), 0.05)
                .deviatesBecause(MISSED_AND_CUT, Pin.near(48.78, 0.1)));
    }

    private static double worstOfAllSizes(Bench bench, String reservation) {
        return IntStream.iterate(50, units -> units >= 10, units -> units - (bench.quick() ? 40 : 10))
                .mapToObj(units -> Runs.of(
                        bench, "phasors.yaml", "traffic[0].devices=" + units, "traffic[0].reservation=" + reservation))
                .mapToDouble(runs -> runs.maxMs("phasor").mean())
                .max()
                .orElseThrow();
    }

    /** The thesis's maximum is the end of the last frame before its bound; ours must not pass that bound. */
    private static Comparison bound(String what, double paperMs, double oursMs) {
        long boundMs = Math.round(paperMs);
        return Comparison.of(
                PUBLISHED,
                what + ": maximum, ms",
                Format.number(paperMs, 4),
                List.of(Estimate.of(oursMs)),
                "under " + boundMs,
                oursMs < boundMs);
    }
}
