package org.meterwave.radio.application;

/**
 * How a load follows its voltage: the shares that behave as a constant impedance (Z), current (I) and power (P). These
 * are a2, a1 and Pc of Khan's equation 7.11.
 */
record ZipLoad(double impedance, double current) {
    double power() {
        return 1 - impedance - current;
    }

    /** What it draws at a voltage, as a share of what it draws at 1 per unit. */
    double at(double voltage) {
        return power() + current * voltage + impedance * voltage * voltage;
    }
}
