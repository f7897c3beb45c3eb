package org.meterwave.radio.application;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.meterwave.radio.application.TwoBus.Measurement;

/**
 * The parabola that stands for a bus's power against its voltage (Khan's equation D.2), held by its vertex:
 * P = peakPower - bend (V - peakVoltage)^2.
 */
record NoseCurve(double peakPower, double peakVoltage, double bend) {
    /** Where the load's curve only touches the nose. */
    record Collapse(double demand, double voltage) {}

    /**
     * By least squares (D.4), if the samples bend towards a peak. For P = a1 + a2 V + a3 V^2 that peak is
     * (4 a1 a3 - a2^2) / 4 a3. Equation D.5 prints a plus.
     */
    static Optional<NoseCurve> fit(List<Measurement> samples) {
        double latest = samples.get(samples.size() - 1).voltage();
        return solve(samples, sample -> sample.voltage() - latest, step -> step, step -> step * step)
                .filter(a -> a[2] < 0)
                .map(a -> new NoseCurve(a[0] - a[1] * a[1] / (4 * a[2]), latest - a[1] / (2 * a[2]), -a[2]));
    }

    /** The peak of P = b1 + b2 cos(angle) + b3 sin(angle), which is a second opinion on the greatest power (D.7). */
    static Optional<Double> peakByAngle(List<Measurement> samples) {
        double latest = samples.get(samples.size() - 1).angle();
        // The second term is 1 - cos, in a form that keeps its digits at small angles.
        return solve(
                        samples,
                        sample -> sample.angle() - latest,
                        StrictMath::sin,
                        step -> 2 * StrictMath.pow(StrictMath.sin(step / 2), 2))
                .map(b -> b[0] + b[2] + StrictMath.hypot(b[1], b[2]));
    }

    /**
     * The best parabola with a given peak (D.8). The thesis relaxes this to D.9 and D.10, with a factor to be tuned.
     * Held
     * by its vertex it needs neither: the bend follows from the peak's voltage, and that is one unknown to search for.
     */
    NoseCurve withPeak(double power, List<Measurement> samples) {
        // The peak stays on the same side of the samples: below them until the bus has passed it.
        SearchInterval side = peakVoltage < samples.get(samples.size() / 2).voltage()
                ? new SearchInterval(0, samples.get(0).voltage())
                : new SearchInterval(samples.get(samples.size() - 1).voltage(), 1);
        double best = new BrentOptimizer(1e-10, 1e-12)
                .optimize(
                        new MaxEval(500),
                        new UnivariateObjectiveFunction(
                                voltage -> through(samples, power, voltage).misfit(samples)),
                        GoalType.MINIMIZE,
                        side)
                .getPoint();
        return through(samples, power, best);
    }

    /**
     * The least demand k at which the two curves touch, where the discriminant of D.6 is zero. That is a quadratic in
     * k. The thesis squares a2 in its middle coefficient, which it should not.
     */
    Optional<Collapse> collapse(ZipLoad load) {
        double a1 = peakPower - bend * peakVoltage * peakVoltage;
        double a2 = 2 * bend * peakVoltage;
        double a3 = -bend;
        double square = load.current() * load.current() - 4 * load.power() * load.impedance();
        double middle = 4 * a3 * load.power() + 4 * a1 * load.impedance() - 2 * a2 * load.current();
        double constant = a2 * a2 - 4 * a1 * a3;
        // This form of the root also holds for a load of constant power, whose square term is zero.
        double demand = 2 * constant / (Math.sqrt(middle * middle - 4 * square * constant) - middle);
        double voltage = -(a2 - demand * load.current()) / (2 * (a3 - demand * load.impedance()));
        return demand > 0 && voltage > 0 ? Optional.of(new Collapse(demand, voltage)) : Optional.empty();
    }

    private static NoseCurve through(List<Measurement> samples, double peakPower, double peakVoltage) {
        double product = 0;
        double norm = 0;
        for (Measurement sample : samples) {
            double distance = sample.voltage() - peakVoltage;
            product += (peakPower - sample.power()) * distance * distance;
            norm += distance * distance * distance * distance;
        }
        return new NoseCurve(peakPower, peakVoltage, product / norm);
    }

    private double misfit(List<Measurement> samples) {
        double sum = 0;
        for (Measurement sample : samples) {
            double distance = sample.voltage() - peakVoltage;
            double error = sample.power() - peakPower + bend * distance * distance;
            sum += error * error;
        }
        return sum;
    }

    /** The power as a constant and two terms, unless the samples are too alike to tell. */
    private static Optional<double[]> solve(
            List<Measurement> samples,
            ToDoubleFunction<Measurement> step,
            DoubleUnaryOperator first,
            DoubleUnaryOperator second) {
        double[][] terms = samples.stream()
                .mapToDouble(step)
                .mapToObj(x -> new double[] {1, first.applyAsDouble(x), second.applyAsDouble(x)})
                .toArray(double[][]::new);
        DecompositionSolver solver = new QRDecomposition(new Array2DRowRealMatrix(terms, false), 1e-14).getSolver();
        double[] powers = samples.stream().mapToDouble(Measurement::power).toArray();
        return solver.isNonSingular()
                ? Optional.of(solver.solve(new ArrayRealVector(powers, false)).toArray())
                : Optional.empty();
    }
}
