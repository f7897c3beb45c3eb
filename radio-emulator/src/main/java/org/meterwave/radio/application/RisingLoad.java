package org.meterwave.radio.application;

import java.time.Duration;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** The {@code rising_load} section of {@code phasors}. The thesis gives no numbers, so the defaults are our own. */
record RisingLoad(
        @Setting(key = "start", fallback = "1min", doc = "When the demand begins to rise.")
        Duration start,

        @Setting(
                key = "doubles_in",
                fallback = "5min",
                min = "1s",
                max = "1d",
                doc = "The demand rises steadily, by its first value in this time.")
        Duration doublesIn,

        @Setting(
                key = "demand",
                fallback = "1",
                min = "0.001",
                max = "1000",
                doc = "The load's first active power at full voltage, per unit.")
        double demand,

        @Setting(key = "power_factor", fallback = "0.95", min = "0.1", max = "1", doc = "Of the load, lagging.")
        double powerFactor,

        @Setting(
                key = "constant_impedance",
                fallback = "20%",
                unit = Unit.SHARE,
                doc = "The share of the load whose power follows the square of the voltage.")
        double constantImpedance,

        @Setting(
                key = "constant_current",
                fallback = "20%",
                unit = Unit.SHARE,
                doc = "The share whose power follows the voltage. The rest draws constant power.")
        double constantCurrent,

        @Setting(key = "resistance", fallback = "0.03", min = "0", max = "100", doc = "Of the line, per unit.")
        double resistance,

        @Setting(key = "reactance", fallback = "0.3", min = "0.001", max = "100", doc = "Of the line, per unit.")
        double reactance,

        @Setting(
                key = "samples",
                fallback = "20",
                min = "4",
                max = "1000",
                doc = "How many of the latest reports the predictor fits its curves to.")
        int samples,

        @Setting(
                key = "trigger",
                fallback = "0.002/s",
                unit = Unit.PER_SECOND,
                min = "0.000001/s",
                doc = "While the voltage falls faster than this, per unit, the"
                        + " predictor runs and the units report at fast_rate.")
        double triggerPerS,

        @Setting(
                key = "fast_rate",
                fallback = "50Hz",
                unit = Unit.PER_SECOND,
                min = "0.01Hz",
                max = "200Hz",
                doc = "How often each unit reports then.")
        double fastPerSecond,

        @Setting(
                key = "warning",
                fallback = "2s",
                max = "1d",
                doc = "When the collapse is foreseen to be this near, a command sheds the added load.")
        Duration warning) {

    RisingLoad {
        SettingException.require(
                constantImpedance + constantCurrent < 0.9501,
                "constant_current",
                "and constant_impedance should leave at least 5% at constant power, which is what brings a collapse");
        double limit = new TwoBus(resistance, reactance, powerFactor, new ZipLoad(constantImpedance, constantCurrent))
                .collapseDemand;
        SettingException.require(
                demand < limit,
                "demand",
                "is beyond this line from the start: its voltage collapses at " + Math.floor(1000 * limit) / 1000);
    }

    ZipLoad load() {
        return new ZipLoad(constantImpedance, constantCurrent);
    }

    TwoBus bus() {
        return new TwoBus(resistance, reactance, powerFactor, load());
    }

    double demandAt(double timeS) {
        return demand * (1 + Math.max(0, timeS - seconds(start)) / seconds(doublesIn));
    }

    /** When the demand, left alone, reaches a value. */
    double timeOf(double reached) {
        return seconds(start) + (reached / demand - 1) * seconds(doublesIn);
    }

    double warningS() {
        return seconds(warning);
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
