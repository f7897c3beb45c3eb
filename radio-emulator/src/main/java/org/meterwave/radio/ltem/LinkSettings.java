package org.meterwave.radio.ltem;

import org.meterwave.radio.lte.phy.SiteSettings;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code link} section. */
record LinkSettings(
        @Inline SiteSettings site,

        @Setting(
                key = "repetition_gain",
                fallback = "2.5dB",
                unit = Unit.DECIBEL,
                min = "1dB",
                max = "3dB",
                doc = "What each doubling of the repetitions gains. An assumption: 3 dB would take ideal"
                        + " channel estimation.")
        double repetitionGainDb) {

    /** What so many repetitions gain over one transmission. */
    double gainDb(int repetitions) {
        return repetitionGainDb * Decibels.of(repetitions) / Decibels.of(2);
    }
}
