package org.meterwave.radio.wimax;

import static org.meterwave.radio.wimax.CodeDetection.LENGTH;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.random.RandomStream;

/** A device's channel on the subcarriers of a ranging channel: the models of Khan's Table 4.1, or none. */
@SuppressWarnings("ImmutableEnumChecker") // The arrays are never written after construction.
enum Multipath {
    /** Each subcarrier fades on its own, as the formulas assume. */
    INDEPENDENT(0, new double[0], new double[0]),
    SUI_3(1, new double[] {0, 0.4, 0.9}, new double[] {0, -5, -10}),
    SUI_4(0, new double[] {0, 1.5, 4}, new double[] {0, -4, -8});

    /** The channel's tiles are scattered over the band. Here its subcarriers lie evenly on the 408 of 10.94 kHz. */
    private static final double SPACING_MHZ = 408 * 0.01094 / LENGTH;

    private final double riceFactor;
    private final double[] powers;

    /** How each path's delay turns each subcarrier. */
    private final Complex[][] turns;

    Multipath(double riceFactor, double[] delaysUs, double[] powersDb) {
        this.riceFactor = riceFactor;
        powers = Arrays.stream(powersDb).map(Decibels::toLinear).toArray();
        turns = new Complex[delaysUs.length][LENGTH];
        for (int path = 0; path < turns.length; path++) {
            double delayUs = delaysUs[path];
            Arrays.setAll(turns[path], subcarrier -> polar(1, -2 * Math.PI * subcarrier * SPACING_MHZ * delayUs));
        }
    }

    /** A circular Gaussian number. */
    static Complex gaussian(double variance, RandomStream random) {
        return polar(Math.sqrt(variance * random.nextExponential()), 2 * Math.PI * random.nextDouble());
    }

    static Complex polar(double size, double angle) {
        return new Complex(size * StrictMath.cos(angle), size * StrictMath.sin(angle));
    }

    /** A frequency response, scaled to a mean power of 1 as ranging's power control leaves it. */
    Complex[] draw(RandomStream random) {
        Complex[] response = new Complex[LENGTH];
        Arrays.setAll(response, subcarrier -> this == INDEPENDENT ? gaussian(1, random) : Complex.ZERO);
        for (int path = 0; path < powers.length; path++) {
            double steadyShare = path == 0 ? riceFactor / (riceFactor + 1) : 0;
            Complex gain =
                    gaussian(powers[path] * (1 - steadyShare), random).add(Math.sqrt(powers[path] * steadyShare));
            for (int subcarrier = 0; subcarrier < LENGTH; subcarrier++) {
                response[subcarrier] = response[subcarrier].add(gain.multiply(turns[path][subcarrier]));
            }
        }
        double power = Arrays.stream(response)
                        .mapToDouble(h -> h.multiply(h.conjugate()).getReal())
                        .sum()
                / LENGTH;
        Arrays.setAll(response, subcarrier -> response[subcarrier].divide(Math.sqrt(power)));
        return response;
    }
}
