package org.meterwave.radio.wimax;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/**
 * How many ranging codes a base station tells apart when fixed devices pre-equalise them: the detection formulas of
 * Khan's section 5.1. Build it with {@code Binder.of(CodeDetection.class, "codes=hadamard")}.
 */
public record CodeDetection(
        @Setting(
                key = "codes",
                fallback = "standard",
                doc = "The standard's pseudo-random codes, or a block of the Hadamard matrix of order 256.")
        Family codes,

        @Setting(
                key = "snr",
                fallback = "10dB",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "60dB",
                doc = "One device's SNR on a subcarrier.")
        double snrDb,

        @Setting(
                key = "false_alarm",
                fallback = "5%",
                unit = Unit.SHARE,
                min = "0.000001%",
                max = "50%",
                doc = "The chance of detecting a code that was not sent, which sets the threshold.")
        double falseAlarm,

        @Setting(
                key = "phase_error",
                fallback = "5deg",
                unit = Unit.DEGREE,
                min = "0deg",
                max = "30deg",
                doc = "How far the channel turns between its estimate and the code.")
        double phaseErrorDeg,

        @Setting(
                key = "estimation_error",
                fallback = "0.05",
                min = "0",
                max = "1",
                doc = "The standard deviation of the channel estimate, for a channel of unit power.")
        double estimationError,

        @Setting(
                key = "channel_drift",
                fallback = "0.05",
                min = "0",
                max = "1",
                doc = "The standard deviation of the channel's change since the estimate.")
        double channelDrift) {

    /** The subcarriers of a ranging channel, and so the chips of a code: no more codes than this can be told apart. */
    public static final int LENGTH = 144;

    /** The ratio of two Gaussians has no variance, so appendix C keeps this much of its distribution. */
    private static final double KEPT = 0.999;

    enum Family {
        STANDARD,
        HADAMARD
    }

    /** The chance that all of so many different codes, sent together, are detected (equation 5.18). */
    public double probability(int activeCodes) {
        double noise = Decibels.toLinear(-snrDb);
        double each = codes == Family.STANDARD ? standard(activeCodes, noise) : hadamard(activeCodes, noise);
        return StrictMath.pow(each, activeCodes);
    }

    /** D: the most codes that are all detected with at least a given probability. */
    public int detectableCodes(double leastProbability) {
        int detectable = 0;
        while (detectable < LENGTH && probability(detectable + 1) >= leastProbability) {
            detectable++;
        }
        return detectable;
    }

    /** The variance of the real part of what pre-equalisation leaves of the channel (equations C.4 to C.12). */
    double residualVariance() {
        double turnReal = 1 - StrictMath.cos(Math.toRadians(phaseErrorDeg));
        double turnImaginary = StrictMath.sin(Math.toRadians(phaseErrorDeg));
        double estimate = estimationError * estimationError;
        double numerator = turnReal * turnReal + turnImaginary * turnImaginary + estimate + channelDrift * channelDrift;
        double denominator = 1 + estimate;
        double covariance = (turnReal + estimate) * (turnReal + estimate) + turnImaginary * turnImaginary;
        double gammaSquared = Math.max(0, numerator * denominator - covariance) / (denominator * denominator);
        return gammaSquared * (-StrictMath.log(1 - KEPT) - KEPT) / 2;
    }

    /** What the correlation with a code must exceed while so many are sent (equations 5.15 and 5.23). */
    double threshold(int active, double squaredNorm) {
        double noise = Decibels.toLinear(-snrDb);
        double disturbance = noise / 2 + active * residualVariance();
        return codes == Family.STANDARD
                ? Math.sqrt(2 * squaredNorm * (disturbance + active)) * Erf.erfcInv(falseAlarm)
                : Math.sqrt(-2 * squaredNorm * disturbance * StrictMath.log(falseAlarm));
    }

    /** Equation 5.17. */
    private double standard(int active, double noise) {
        double present = LENGTH * (noise / 2 + (active - 1) + active * residualVariance());
        double threshold = threshold(active, LENGTH);
        double scale = Math.sqrt(2 * present);
        return 1 - (Erf.erf((threshold + LENGTH) / scale) + Erf.erf((threshold - LENGTH) / scale)) / 2;
    }

    /** Equations 5.23 and 5.25, averaged over the codes. */
    private double hadamard(int active, double noise) {
        double perNorm = active * residualVariance() + noise / 2;
        double threshold = Math.sqrt(-2 * StrictMath.log(falseAlarm));
        return Arrays.stream(CodeBook.of(codes).squaredNorms)
                .map(norm -> marcumQ(1 / Math.sqrt(norm * perNorm), threshold))
                .average()
                .orElseThrow();
    }

    /** Marcum's Q of order one, as a Poisson mixture of gamma tails. */
    static double marcumQ(double a, double b) {
        if (a - b > 9) {
            // The rest is below 10^-18, and the series would be long.
            return 1;
        }
        double mean = a * a / 2;
        double weight = StrictMath.exp(-mean);
        double sum = 0;
        for (int k = 0; k < mean + 10 * Math.sqrt(mean) + 20; k++) {
            sum += weight * Gamma.regularizedGammaQ(k + 1, b * b / 2);
            weight *= mean / (k + 1);
        }
        return sum;
    }
}
