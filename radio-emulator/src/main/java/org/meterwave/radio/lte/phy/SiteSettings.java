package org.meterwave.radio.lte.phy;

import org.meterwave.radio.internal.threegpp.PowerControl;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** The keys of {@code link} that describe an LTE site and its devices' powers, whichever category they are of. */
public record SiteSettings(
        @Setting(
                key = "frequency",
                fallback = "800MHz",
                unit = Unit.HERTZ,
                min = "150MHz",
                max = "6GHz",
                doc = "The carrier frequency.")
        double frequencyHz,

        @Setting(
                key = "sectors",
                fallback = "3",
                doc = "With 3, the cell is one sector of a hexagonal site. With 1, it is a disc around an"
                        + " omnidirectional antenna.")
        int sectors,

        @Setting(
                key = "base_power",
                fallback = "43dBm",
                unit = Unit.DBM,
                min = "-30dBm",
                max = "80dBm",
                doc = "The base station's power over the whole carrier.")
        double basePowerDbm,

        @Setting(
                key = "base_gain",
                fallback = "15dBi",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "50dB",
                doc = "The peak gain of its antenna, less cable loss.")
        double baseGainDb,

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
                fallback = "23dBm",
                unit = Unit.DBM,
                min = "-40dBm",
                max = "50dBm",
                doc = "A device's greatest power, which it spreads over the resource blocks of a grant.")
        double devicePowerDbm,

        @Inline PowerControl powerControl,

        @Setting(
                key = "device_noise_figure",
                fallback = "9dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "Of a device's receiver.")
        double deviceNoiseFigureDb,

        @Setting(
                key = "shadowing",
                fallback = "8dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "30dB",
                doc = "The standard deviation of the lognormal loss that each device draws once.")
        double shadowingDb,

        @Setting(
                key = "wall_loss",
                fallback = "10dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "100dB",
                doc = "The further loss to a meter. Other devices are outdoors.")
        double wallLossDb,

        @Setting(
                key = "neighbour_load",
                fallback = "50%",
                unit = Unit.SHARE,
                doc = "The share of their resource blocks on which adjacent cells transmit, and so"
                        + " interfere with the downlink.")
        double neighbourLoad,

        @Setting(
                key = "noise_rise",
                fallback = "3dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "How far other cells' devices raise the noise in the uplink.")
        double noiseRiseDb) {

    /** Refuses a site that has no layout. */
    public SiteSettings {
        SettingException.require(sectors == 1 || sectors == 3, "sectors", "should be 1 or 3");
    }

    /** Over a carrier, for a device that hears other cells with a share of the power of its own. */
    public double downlinkSinrDb(Carrier carrier, double couplingLossDb, double interference) {
        double noiseDbm = Decibels.noiseDbm(carrier.blocks() * Carrier.BLOCK_HZ, deviceNoiseFigureDb);
        double snrDb = basePowerDbm - couplingLossDb - noiseDbm;
        return -Decibels.of(Decibels.toLinear(-snrDb) + interference);
    }

    /** The noise and interference on one resource block of the uplink. */
    public double baseNoiseDbm() {
        return Decibels.noiseDbm(Carrier.BLOCK_HZ, baseNoiseFigureDb) + noiseRiseDb;
    }
}
