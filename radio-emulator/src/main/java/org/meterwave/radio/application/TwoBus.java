package org.meterwave.radio.application;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A source of 1 per unit that feeds a load through a line: the Thevenin equivalent of Khan's section 7.2.1. The demand
 * is the active power that the load would draw at 1 per unit.
 */
final class TwoBus {
    private static final int MAX_EVALUATIONS = 200;

    /** The voltage at the greatest demand that can be met. */
    final double collapseVoltage;

    final double collapseDemand;

    private final double resistance;
    private final double reactance;
    private final double reactivePerActive;
    private final ZipLoad load;

    /** What a phasor unit at the load measures. The angle is to the source, in radians. */
    record Measurement(double timeS, double voltage, double angle, double power) {}

    TwoBus(double resistance, double reactance, double powerFactor, ZipLoad load) {
        this.resistance = resistance;
        this.reactance = reactance;
        this.reactivePerActive = Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
        this.load = load;
        collapseVoltage = new BrentOptimizer(1e-10, 1e-12)
                .optimize(
                        new MaxEval(MAX_EVALUATIONS),
                        new UnivariateObjectiveFunction(this::demandAt),
                        GoalType.MAXIMIZE,
                        new SearchInterval(0, 1))
                .getPoint();
        collapseDemand = demandAt(collapseVoltage);
    }

    /** The stable state at a demand below that of collapse. */
    Measurement measure(double timeS, double demand) {
        double voltage = new BrentSolver(1e-15, 1e-15, 1e-16)
                .solve(MAX_EVALUATIONS, v -> demandAt(v) - demand, collapseVoltage, 1);
        double active = demand * load.at(voltage);
        double reactive = active * reactivePerActive;
        double angle = -StrictMath.atan2(
                reactance * active - resistance * reactive,
                voltage * voltage + resistance * active + reactance * reactive);
        return new Measurement(timeS, voltage, angle, active);
    }

    /** Equation 7.13 is a quadratic in the power, and has one positive root at each voltage. */
    private double demandAt(double voltage) {
        double square = (resistance * resistance + reactance * reactance) * (1 + reactivePerActive * reactivePerActive);
        double half = voltage * (resistance + reactance * reactivePerActive);
        double power = voltage * (Math.sqrt(half * half + square * (1 - voltage * voltage)) - half) / square;
        return power / load.at(voltage);
    }
}
