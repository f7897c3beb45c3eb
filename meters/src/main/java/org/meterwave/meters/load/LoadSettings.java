package org.meterwave.meters.load;

import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** What a fleet's households use, and their supply. */
public record LoadSettings(
        @Setting(
                key = "daily_energy",
                fallback = "10kWh",
                unit = Unit.WATT_HOUR,
                min = "1Wh",
                max = "100MWh",
                doc = "The mean use of a household in a day. Each uses from 0.5 to 1.5 times this.")
        double dailyEnergyWh,

        @Setting(
                key = "controllable_share",
                fallback = "30%",
                unit = Unit.SHARE,
                doc = "The share of that energy that goes to a heat pump, which direct load control sheds.")
        double controllableShare,

        @Setting(
                key = "voltage",
                fallback = "230V",
                unit = Unit.VOLT,
                min = "1V",
                max = "1000kV",
                doc = "The nominal voltage.")
        double voltageV,

        @Setting(
                key = "frequency",
                fallback = "50Hz",
                unit = Unit.HERTZ,
                min = "1Hz",
                max = "1kHz",
                doc = "The nominal frequency.")
        double frequencyHz,

        @Inline LoadFileSettings recorded) {}
