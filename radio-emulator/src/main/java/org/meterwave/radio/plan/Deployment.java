package org.meterwave.radio.plan;

import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Environment;
import org.meterwave.radio.lte.phy.Site;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/**
 * The link budget that coverage and capacity share. Its keys are spelt as in the cell's {@code link} section, but are
 * defined apart, because the defaults here are Table I of Souryal and Golmie and must not follow the cell's.
 */
record Deployment(
        @Setting(key = "environment", fallback = "urban", doc = "Picks the path loss model.")
        Environment environment,

        @Setting(
                key = "shadowing",
                fallback = "8dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "30dB",
                doc = "The standard deviation of lognormal shadowing.")
        double shadowingDb,

        @Setting(
                key = "bandwidth",
                fallback = "5MHz",
                unit = Unit.HERTZ,
                doc = "1.4, 3, 5, 10, 15 or 20 MHz. Noise is counted over all of it.")
        double bandwidthHz,

        @Setting(
                key = "frequency",
                fallback = "700MHz",
                unit = Unit.HERTZ,
                min = "150MHz",
                max = "6GHz",
                doc = "The carrier frequency.")
        double frequencyHz,

        @Setting(
                key = "base_power",
                fallback = "43dBm",
                unit = Unit.DBM,
                min = "-30dBm",
                max = "80dBm",
                doc = "The base station's power.")
        double basePowerDbm,

        @Setting(
                key = "base_gain",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "50dB",
                doc = "The peak gain of its antenna. By default 15dBi rural, and 12dBi elsewhere.")
        Optional<Double> baseGainDb,

        @Setting(
                key = "base_noise_figure",
                fallback = "5dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "Of its receiver.")
        double baseNoiseFigureDb,

        @Setting(
                key = "device_power",
                fallback = "24dBm",
                unit = Unit.DBM,
                min = "-40dBm",
                max = "50dBm",
                doc = "A meter's power.")
        double devicePowerDbm,

        @Setting(
                key = "device_noise_figure",
                fallback = "9dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "Of a meter's receiver.")
        double deviceNoiseFigureDb,

        @Setting(
                key = "wall_loss",
                fallback = "0dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "100dB",
                doc = "A further loss to every meter.")
        double wallLossDb,

        @Setting(
                key = "noise_rise",
                fallback = "0dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "How far other cells' devices raise the noise in the uplink.")
        double noiseRiseDb,

        @Setting(
                key = "min_snr",
                fallback = "2.4dB",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "50dB",
                doc = "What MCS 0 needs. The other schemes' thresholds move with it.")
        double minSnrDb) {

    Deployment {
        Carrier.of(bandwidthHz);
    }

    Deployment withoutNoiseRise() {
        return new Deployment(
                environment,
                shadowingDb,
                bandwidthHz,
                frequencyHz,
                basePowerDbm,
                baseGainDb,
                baseNoiseFigureDb,
                devicePowerDbm,
                deviceNoiseFigureDb,
                wallLossDb,
                0,
                minSnrDb);
    }

    Site site(double radiusM) {
        double gainDb = baseGainDb.orElse(environment == Environment.RURAL ? 15.0 : 12.0);
        return Site.sector(radiusM, environment.pathLoss(frequencyHz).plus(wallLossDb), gainDb);
    }

    /** The median SNR over a coupling loss (equations 5 and 6), with the uplink's noise rise (equation 11). */
    double snrDb(Direction direction, double lossDb) {
        return direction == Direction.UPLINK
                ? devicePowerDbm - lossDb - Decibels.noiseDbm(bandwidthHz, baseNoiseFigureDb) - noiseRiseDb
                : basePowerDbm - lossDb - Decibels.noiseDbm(bandwidthHz, deviceNoiseFigureDb);
    }

    /** The chance that shadowing takes more than a margin (equation 7). */
    double fadesBy(double marginDb) {
        if (shadowingDb == 0) {
            return marginDb < 0 ? 1 : 0;
        }
        return Erf.erfc(marginDb / (shadowingDb * Math.sqrt(2))) / 2;
    }
}
