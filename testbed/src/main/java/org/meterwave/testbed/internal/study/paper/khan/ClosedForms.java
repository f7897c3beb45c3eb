package org.meterwave.testbed.internal.study.paper.khan;

import static org.meterwave.testbed.internal.study.Kind.ARITHMETIC;
import static org.meterwave.testbed.internal.study.Kind.MODEL;

import java.time.Duration;
import java.util.Arrays;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.wimax.CodeSimulation;
import org.meterwave.radio.wimax.ContentionModel;
import org.meterwave.radio.wimax.FrameBudget;
import org.meterwave.radio.wimax.WimaxCoverage;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;
import org.meterwave.testbed.internal.study.Bench;
import org.meterwave.testbed.internal.study.Comparison;
import org.meterwave.testbed.internal.study.Pin;
import org.meterwave.testbed.internal.verdict.statistics.Estimate;

/** The closed-form models. */
final class ClosedForms {
    private static final String COLLIDING_AGAIN =
            "The model takes attempts to be independent. In the cell, devices that collided "
                    + "back off over the same few frames and meet again. The gap closes with a wider "
                    + "window, as the next rows show.";

    private ClosedForms() {}

    static void frameBudget(Bench bench) {
        FrameBudget budget = FrameBudget.of(Binder.of(WimaxRadio.class), 48);
        exact(bench, "Frame: symbols", 47, budget.symbols());
        exact(bench, "Frame: downlink units", 6416, budget.downlinkUnits());
        exact(bench, "Frame: uplink units", 6144, budget.uplinkUnits());
        exact(bench, "Frame: relayed packets of 58 B", 8, budget.relayedStreams());
    }

    /** Table 3.4 uses the noise figures the other way round from Table 3.2, and leaves out 2 dB of its margins. */
    static void coverage(Bench bench) {
        WimaxRadio radio = Binder.of(
                WimaxRadio.class, "link.base_noise_figure=4dB", "link.device_noise_figure=7dB", "link.fade_margin=0dB");
        WimaxCoverage indoor = WimaxCoverage.of(radio, Terminal.Kind.METER, 8.2);
        WimaxCoverage outdoor = WimaxCoverage.of(radio, Terminal.Kind.GRID_DEVICE, 8.2);
        close(
                bench,
                "Coverage: downlink sensitivity, dBm",
                -93.37,
                indoor.downlink().sensitivityDbm());
        close(
                bench,
                "Coverage: uplink sensitivity, dBm",
                -108.67,
                indoor.uplink().sensitivityDbm());
        close(bench, "Coverage: indoor radius, km", 2.17, indoor.radiusM() / 1000);
        close(bench, "Coverage: outdoor radius, km", 8.62, outdoor.radiusM() / 1000);
    }

    /**
     * The codes sent chip by chip over SUI-3, against the D that the thesis goes on to assume and against its
     * formulas.
     */
    static void codeDetection(Bench bench) {
        CodeSimulation standard = Binder.of(CodeSimulation.class);
        bench.add(Comparison.absolute(MODEL, "Simulated codes: D", 8, Estimate.of(standard.detectableCodes()), 0, ""));
        if (!bench.quick()) {
            bench.add(allDetected("standard", "10dB", 12));
            bench.add(allDetected("hadamard", "-5dB", 12));
        }
    }

    private static Comparison allDetected(String codes, String snr, int sent) {
        CodeSimulation simulation = Binder.of(CodeSimulation.class, "codes=" + codes, "snr=" + snr, "trials=2000");
        return Comparison.absolute(
                MODEL,
                "Formula against simulation, " + sent + " " + codes + " codes at " + snr + ": all detected, %",
                rounded(100 * simulation.detection().probability(sent)),
                Estimate.of(100 * simulation.outcomes(sent).get(sent - 1).allDetected()),
                5,
                "points");
    }

    /** Chapter 4 prints no numbers, so the reference here is its model, at loads up to two thirds of the capacity. */
    static void contention(Bench bench) {
        int[][] cases = {{1, 25, 8}, {1, 50, 8}, {1, 50, 64}, {2, 90, 8}, {3, 140, 8}};
        for (int[] each : Arrays.copyOf(cases, bench.quick() ? 1 : cases.length)) {
            int detectable = each[0];
            int perSecond = each[1];
            int window = each[2];
            Duration interval = Duration.ofSeconds(2000).dividedBy(perSecond);
            String[] changes = {
                "radio.random_access.detectable_codes=" + detectable,
                "radio.random_access.codes=" + 2 * detectable,
                "radio.random_access.initial_window=" + window,
                "traffic[0].interval=" + interval.toNanos() + "ns"
            };
            WimaxRadio radio = (WimaxRadio)
                    bench.scenario("contention.yaml").with(changes).scenario().radio();
            ContentionModel model = ContentionModel.of(radio, 2000, interval);
            Runs runs = Runs.of(bench, "contention.yaml", changes);
            String what = "Model against cell, D = " + detectable + ", W0 = " + window + ", " + perSecond + "/s: ";
            Estimate failed = runs.estimate(run -> 100
                    * run.figure("cells.0.counters.access_collisions")
                    / run.figure("cells.0.counters.access_attempts"));
            boolean crowded = detectable == 1 && perSecond == 50 && window == 8;
            Comparison lost = Comparison.absolute(
                    MODEL, what + "codes lost, %", rounded(100 * model.failureProbability()), failed, 2, "points");
            Comparison access = Comparison.relative(
                    MODEL, what + "access, ms", rounded(model.meanDelayMs()), runs.accessMs("request"), 0.10);
            bench.add(crowded ? lost.deviatesBecause(COLLIDING_AGAIN, Pin.near(32.5, 2.5)) : lost);
            bench.add(crowded ? access.deviatesBecause(COLLIDING_AGAIN, Pin.near(84, 9)) : access);
        }
    }

    static void exact(Bench bench, String what, double paper, double ours) {
        bench.add(Comparison.absolute(ARITHMETIC, what, paper, Estimate.of(ours), 0, ""));
    }

    private static void close(Bench bench, String what, double paper, double ours) {
        bench.add(Comparison.relative(MODEL, what, paper, Estimate.of(ours), 0.01));
    }

    private static double rounded(double value) {
        return Math.rint(100 * value) / 100;
    }
}
