package org.meterwave.radio.wimax;

import java.util.Optional;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code link} section. The defaults are those of Khan's Tables 3.2 and 3.4, with each receiver's own noise. */
record LinkSettings(
        @Setting(
                key = "frequency",
                fallback = "2.3GHz",
                unit = Unit.HERTZ,
                min = "1GHz",
                max = "6GHz",
                doc = "The carrier frequency.")
        double frequencyHz,

        @Setting(
                key = "base_power",
                fallback = "40dBm",
                unit = Unit.DBM,
                min = "0dBm",
                max = "60dBm",
                doc = "The base station's transmit power.")
        double baseStationPowerDbm,

        @Setting(
                key = "base_gain",
                fallback = "17dBi",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "50dB",
                doc = "The gain of its antenna, the same in every direction.")
        double baseStationGainDb,

        @Setting(
                key = "base_height",
                fallback = "30m",
                unit = Unit.METRE,
                min = "10m",
                max = "80m",
                doc = "The height of its antenna.")
        double baseStationHeightM,

        @Setting(
                key = "base_noise_figure",
                fallback = "7dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "The noise figure on the uplink.")
        double baseStationNoiseFigureDb,

        @Setting(
                key = "device_noise_figure",
                fallback = "4dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "The noise figure on the downlink.")
        double deviceNoiseFigureDb,

        @Setting(
                key = "meter_power",
                fallback = "23dBm",
                unit = Unit.DBM,
                min = "-20dBm",
                max = "40dBm",
                doc = "The transmit power of a meter or a handset.")
        double meterPowerDbm,

        @Setting(
                key = "meter_gain",
                fallback = "6dBi",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "50dB",
                doc = "The gain of a meter's antenna.")
        double meterGainDb,

        @Setting(
                key = "meter_height",
                fallback = "2.5m",
                unit = Unit.METRE,
                min = "2m",
                max = "10m",
                doc = "The height of a meter's antenna.")
        double meterHeightM,

        @Setting(
                key = "wall_loss",
                fallback = "10dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "100dB",
                doc = "The loss through the walls around a meter.")
        double wallLossDb,

        @Setting(
                key = "grid_device_power",
                fallback = "25dBm",
                unit = Unit.DBM,
                min = "-20dBm",
                max = "40dBm",
                doc = "The transmit power of a concentrator, relay or phasor unit.")
        double gridDevicePowerDbm,

        @Setting(
                key = "grid_device_gain",
                fallback = "14dBi",
                unit = Unit.DECIBEL,
                min = "-30dB",
                max = "50dB",
                doc = "The gain of its outdoor antenna.")
        double gridDeviceGainDb,

        @Setting(
                key = "grid_device_height",
                fallback = "10m",
                unit = Unit.METRE,
                min = "2m",
                max = "10m",
                doc = "The height of that antenna.")
        double gridDeviceHeightM,

        @Setting(
                key = "diversity_gain",
                fallback = "3dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "The gain from two receive antennas, at either end.")
        double diversityGainDb,

        @Setting(
                key = "implementation_loss",
                fallback = "2dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "What a real receiver loses against an ideal one.")
        double implementationLossDb,

        @Setting(
                key = "noise_rise",
                fallback = "2dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "How far other cells raise the noise, in both directions.")
        double noiseRiseDb,

        @Setting(
                key = "shadowing",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "20dB",
                doc = "The standard deviation of each device's shadowing. Without this, 10.6, 9.6 or 8.2 dB "
                        + "by environment.")
        Optional<Double> shadowingDb,

        @Setting(
                key = "fading_deviation",
                fallback = "2dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "20dB",
                doc = "The standard deviation of the SINR from one burst to the next.")
        double fadingDb,

        @Setting(
                key = "fade_margin",
                fallback = "2dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "What link adaptation keeps in hand when it goes above QPSK 1/2.")
        double fadeMarginDb,

        @Setting(
                key = "max_modulation",
                fallback = "qam64-3-4",
                doc = "The highest modulation and code rate that link adaptation may choose.")
        Mcs maxModulation) {

    /** How one kind of device is built and mounted. */
    record Mounting(double powerDbm, double gainDb, double heightM, double wallsDb) {}

    Mounting mounting(Terminal.Kind kind) {
        return switch (kind) {
            case METER -> new Mounting(meterPowerDbm, meterGainDb, meterHeightM, wallLossDb);
            case GRID_DEVICE -> new Mounting(gridDevicePowerDbm, gridDeviceGainDb, gridDeviceHeightM, 0);
            case HANDSET -> new Mounting(meterPowerDbm, 0, 2, 0);
        };
    }
}
