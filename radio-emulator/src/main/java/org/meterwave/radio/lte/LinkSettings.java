package org.meterwave.radio.lte;

import java.util.Optional;
import org.meterwave.radio.lte.phy.SiteSettings;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code link} section. */
record LinkSettings(
        @Inline SiteSettings site,

        @Setting(
                key = "mimo",
                fallback = "false",
                doc = "2x2 MIMO in the downlink: two layers at half the power each, wherever they carry"
                        + " more than one.")
        boolean mimo,

        @Setting(
                key = "mcs",
                min = "0",
                max = "28",
                doc = "One MCS for every block in both directions, in place of link adaptation.")
        Optional<Integer> mcs,

        @Setting(
                key = "max_uplink_mcs",
                fallback = "20",
                min = "4",
                max = "28",
                doc = "The highest that link adaptation picks. Above 20 needs 64QAM, which few modems send.")
        int maxUplinkMcs,

        @Setting(
                key = "block_error_rate",
                unit = Unit.SHARE,
                doc = "The share of transmissions that fail, in place of what the SINR gives.")
        Optional<Double> blockErrorRate) {}
