package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.Unit;

/** The {@code modem} section: what a device takes of time and power. */
public record ModemSettings(
        @Setting(
                key = "reads_broadcast",
                fallback = "false",
                doc = "Whether a device reads the cell's broadcast before it calls, and after power saving mode also"
                        + " synchronises. On NB-IoT and LTE-M that takes longer the weaker the signal is.")
        boolean readsBroadcast,

        @Setting(
                key = "call_delay",
                fallback = "0s",
                max = "1min",
                doc = "The modem's own time before it calls or answers paging.")
        Duration callDelay,

        @Setting(
                key = "wake_delay",
                fallback = "0s",
                max = "1min",
                doc = "Its further time to come out of power saving mode.")
        Duration wakeDelay,

        @Setting(
                key = "transmit_draw",
                unit = Unit.WATT,
                min = "0W",
                max = "100W",
                doc = "What it takes from its supply while it sends at full power. Without it: 743 mW"
                        + " on NB-IoT, 779 mW on LTE-M, 2 W on LTE.")
        Optional<Double> transmitW,

        @Setting(
                key = "receive_draw",
                unit = Unit.WATT,
                min = "0W",
                max = "100W",
                doc = "While it receives, searches or watches the control channel. Without it: 222 mW"
                        + " on NB-IoT and LTE-M, 500 mW on LTE.")
        Optional<Double> receiveW,

        @Setting(
                key = "standby_draw",
                unit = Unit.WATT,
                min = "0W",
                max = "100W",
                doc = "In connected DRX, in a backoff, or without a cell. Without it: 21 mW on NB-IoT and"
                        + " LTE-M, 80 mW on LTE.")
        Optional<Double> standbyW,

        @Setting(
                key = "idle_draw",
                unit = Unit.WATT,
                min = "0W",
                max = "100W",
                doc = "While it listens for paging. Without it: 5.9 mW on NB-IoT and LTE-M, 10 mW on LTE.")
        Optional<Double> idleW,

        @Setting(
                key = "sleep_draw",
                fallback = "15uW",
                unit = Unit.WATT,
                min = "0W",
                max = "100W",
                doc = "In power saving mode.")
        double sleepW) {

    /** What the modem draws, given what is usual for its radio. */
    public Draw draw(double usualTransmitW, double usualReceiveW, double usualStandbyW, double usualIdleW) {
        return new Draw(
                transmitW.orElse(usualTransmitW),
                receiveW.orElse(usualReceiveW),
                standbyW.orElse(usualStandbyW),
                idleW.orElse(usualIdleW),
                sleepW);
    }
}
