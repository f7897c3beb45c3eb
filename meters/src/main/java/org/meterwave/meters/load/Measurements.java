package org.meterwave.meters.load;

/** What a single-phase meter measures at one instant. The rest follows from these four, for sine waves. */
public record Measurements(double activeW, double reactiveVar, double voltageV, double frequencyHz) {
    /** Apparent power. */
    public double apparentVa() {
        return Math.sqrt(activeW * activeW + reactiveVar * reactiveVar);
    }

    /** Whether current flows. Without it, the power factor, the impedance and its angle are given as zero. */
    public boolean isLoaded() {
        return activeW != 0;
    }

    /** RMS current. */
    public double currentA() {
        return isLoaded() ? apparentVa() / voltageV : 0;
    }

    /** The power factor: lagging, or negative while power is exported. */
    public double powerFactor() {
        return isLoaded() ? activeW / apparentVa() : 0;
    }

    /** The magnitude of the load's impedance. */
    public double impedanceOhm() {
        return isLoaded() ? voltageV / currentA() : 0;
    }

    /** The angle by which current lags voltage. */
    public double angleDeg() {
        return Math.toDegrees(StrictMath.atan2(reactiveVar, activeW));
    }
}
