package org.meterwave.radio.wimax;

import static org.meterwave.radio.wimax.CodeDetection.LENGTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/**
 * Sends pre-equalised ranging codes chip by chip, and correlates what arrives: the experiment of Khan's section 5.1.3.
 * Only the thresholds come from {@link CodeDetection}'s formulas. Its draws are fixed, since D is a property of the
 * receiver and not of a run. Internal: not part of the library's API.
 */
public record CodeSimulation(
        @Inline CodeDetection detection,

        @Setting(
                key = "multipath",
                fallback = "sui-3",
                doc = "The simulated channel: a Stanford University Interim"
                        + " model, or subcarriers that fade independently.")
        Multipath multipath,

        @Setting(
                key = "trials",
                fallback = "500",
                min = "100",
                max = "10000",
                doc = "How many frames are simulated for each number of codes.")
        int trials,

        @Setting(
                key = "probability",
                fallback = "90%",
                unit = Unit.SHARE,
                min = "1%",
                doc = "How likely it must be that all codes sent together are detected.")
        double probability) {

    private static final Map<CodeSimulation, Integer> DETECTABLE = new ConcurrentHashMap<>();

    /**
     * What the trials gave for one number of codes.
     *
     * @param codes how many different ones were sent together
     * @param allDetected the share of trials in which all of them were
     * @param falseAlarms the share in which one given code that was not sent was
     */
    public record Outcome(int codes, double allDetected, double falseAlarms) {}

    /** For one code, two, and so on up to so many. */
    public List<Outcome> outcomes(int mostCodes) {
        return outcomesUntil(outcome -> outcome.codes >= mostCodes);
    }

    /** D: the most codes that are all detected often enough. It is simulated once, however many cells ask. */
    public int detectableCodes() {
        return DETECTABLE.computeIfAbsent(
                this, unused -> (int) outcomesUntil(outcome -> outcome.allDetected < probability).stream()
                        .filter(outcome -> outcome.allDetected >= probability)
                        .count());
    }

    /** Adds one device after another to the same frames. One code always stays unsent, to test for false alarms. */
    private List<Outcome> outcomesUntil(Predicate<Outcome> last) {
        CodeBook book = CodeBook.of(detection.codes());
        RandomStream random = new Seed(0).stream("ranging codes");
        List<Trial> frames = Stream.generate(() -> new Trial(book, Decibels.toLinear(-detection.snrDb()), random))
                .limit(trials)
                .toList();
        List<Outcome> outcomes = new ArrayList<>();
        for (int codes = 1; codes < LENGTH; codes++) {
            int active = codes;
            double[] thresholds = Arrays.stream(book.squaredNorms)
                    .map(norm -> detection.threshold(active, norm))
                    .toArray();
            double allDetected = 0;
            double falseAlarms = 0;
            for (Trial frame : frames) {
                frame.send(frame.unsentCode(random), residual(random));
                Predicate<Integer> detected = code -> statistic(frame.correlate(code)) > thresholds[code];
                allDetected += frame.sent.stream().allMatch(detected::test) ? 1 : 0;
                falseAlarms += detected.test(frame.unsentCode(random)) ? 1 : 0;
            }
            Outcome outcome = new Outcome(codes, allDetected / trials, falseAlarms / trials);
            outcomes.add(outcome);
            if (last.test(outcome)) {
                break;
            }
        }
        return outcomes;
    }

    /** The channel as it is now, over the estimate that the device divided its code by (equation 5.5). */
    private Complex[] residual(RandomStream random) {
        Complex turn = Multipath.polar(1, Math.toRadians(detection.phaseErrorDeg()));
        Complex[] channel = multipath.draw(random);
        for (int chip = 0; chip < LENGTH; chip++) {
            Complex estimate = channel[chip].add(
                    Multipath.gaussian(detection.estimationError() * detection.estimationError(), random));
            Complex drift = Multipath.gaussian(detection.channelDrift() * detection.channelDrift(), random);
            channel[chip] = turn.multiply(channel[chip]).add(drift).divide(estimate);
        }
        return channel;
    }

    /** The standard's codes disturb each other only in the real part, so that alone is tested (section 5.1.1). */
    private double statistic(Complex correlation) {
        return detection.codes() == CodeDetection.Family.STANDARD ? Math.abs(correlation.getReal()) : correlation.abs();
    }

    /** What the base station receives in one frame. */
    private static final class Trial {
        final BitSet sent = new BitSet();
        private final CodeBook book;
        private final double[] real = new double[LENGTH];
        private final double[] imaginary = new double[LENGTH];

        Trial(CodeBook book, double noise, RandomStream random) {
            this.book = book;
            for (int chip = 0; chip < LENGTH; chip++) {
                add(chip, Multipath.gaussian(noise, random));
            }
        }

        int unsentCode(RandomStream random) {
            int code;
            do {
                code = random.nextInt(book.chips.length);
            } while (sent.get(code));
            return code;
        }

        void send(int code, Complex[] channel) {
            sent.set(code);
            for (int chip = 0; chip < LENGTH; chip++) {
                add(chip, channel[chip].multiply(book.chips[code][chip]));
            }
        }

        Complex correlate(int code) {
            double[] matching = book.matching[code];
            double realSum = 0;
            double imaginarySum = 0;
            for (int chip = 0; chip < LENGTH; chip++) {
                realSum += matching[chip] * real[chip];
                imaginarySum += matching[chip] * imaginary[chip];
            }
            return new Complex(realSum, imaginarySum);
        }

        private void add(int chip, Complex value) {
            real[chip] += value.getReal();
            imaginary[chip] += value.getImaginary();
        }
    }
}
