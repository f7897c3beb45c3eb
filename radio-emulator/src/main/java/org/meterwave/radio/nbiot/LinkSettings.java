package org.meterwave.radio.nbiot;

import java.util.Optional;
import org.meterwave.radio.internal.threegpp.PowerControl;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code link} section. Powers and noise figures are those of Nair's Table 4-6. */
record LinkSettings(
        @Setting(
                key = "device_power",
                fallback = "23dBm",
                unit = Unit.DBM,
                min = "0dBm",
                max = "33dBm",
                doc = "A device's greatest transmit power.")
        double devicePowerDbm,

        @Setting(
                key = "base_power",
                unit = Unit.DBM,
                min = "0dBm",
                max = "60dBm",
                doc = "The base station's power on the anchor carrier. Without it: 43 dBm stand-alone,"
                        + " otherwise 35 dBm.")
        Optional<Double> basePowerDbm,

        @Setting(
                key = "device_noise_figure",
                fallback = "5dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "30dB",
                doc = "Of a device's receiver.")
        double deviceNoiseFigureDb,

        @Setting(
                key = "base_noise_figure",
                fallback = "3dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "30dB",
                doc = "Of the base station's receiver.")
        double baseNoiseFigureDb,

        @Setting(key = "fading", fallback = "true", doc = "Gives each device a fixed Rayleigh fade in each direction.")
        boolean fading,

        @Setting(
                key = "wall_correlation",
                fallback = "100%",
                unit = Unit.SHARE,
                doc = "How alike a meter's walls are towards different sites. Below 100%, a meter prefers a site"
                        + " behind thinner walls.")
        double wallCorrelation,

        @Setting(
                key = "min_coupling_loss",
                fallback = "70dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "100dB",
                doc = "The least loss of a drawn place, however near the mast (TR 36.942 clause 4.5.1).")
        double minCouplingLossDb,

        @Setting(
                key = "neighbour_load",
                replaces = "noise_rise",
                fallback = "10%",
                unit = Unit.SHARE,
                doc = "How much of their downlink and uplink the 56 other sectors use, and so how much they"
                        + " interfere.")
        double neighbourLoad,

        @Setting(
                key = "noise_rise",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "50dB",
                doc = "How far other cells' devices raise the noise in the uplink. Without it, that"
                        + " follows from neighbour_load.")
        Optional<Double> noiseRiseDb,

        @Setting(
                key = "target_snr",
                replaces = "p0",
                fallback = "20dB",
                unit = Unit.DECIBEL,
                min = "0dB",
                max = "100dB",
                doc = "Uplink power control: no device arrives further above the noise than this. At 100dB,"
                        + " devices always send at full power. With p0, that decides.")
        double targetSnrDb,

        @Inline PowerControl powerControl,

        @Setting(
                key = "max_coupling_loss",
                fallback = "164dB",
                unit = Unit.DECIBEL,
                min = "70dB",
                max = "200dB",
                doc = "A device with more loss in either direction is out of coverage.")
        double maxCouplingLossDb) {}
