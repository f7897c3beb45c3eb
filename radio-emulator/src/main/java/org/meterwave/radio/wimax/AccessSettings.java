package org.meterwave.radio.wimax;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.settings.Inline;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** The {@code random_access} section. The defaults are those of Khan's Table 3.5. */
record AccessSettings(
        @Setting(
                key = "channels",
                fallback = "1",
                min = "1",
                max = "32",
                doc = "Bandwidth-request channels in each frame. Each takes four uplink slots.")
        int channels,

        @Setting(
                key = "detectable_codes",
                fallback = "1",
                min = "1",
                max = "256",
                doc = "D: if more of a class's codes arrive together on a channel, none is detected. "
                        + "`meterwave plan wimax-detection` works it out.")
        int givenDetectableCodes,

        @Setting(
                key = "detector",
                doc = "Takes D from a simulation of pre-equalised codes, in place of detectable_codes.")
        Optional<CodeSimulation> detector,

        @Setting(
                key = "misdetection",
                fallback = "0%",
                unit = Unit.SHARE,
                doc = "The chance that the base station misses a code that did not collide.")
        double misdetection,

        @Inline Rules common,

        @Setting(key = "expedited", doc = "Gives expedited packets codes and rules of their own.")
        Optional<Rules> expedited,

        @Setting(key = "assured", doc = "Gives assured packets codes and rules of their own.")
        Optional<Rules> assured) {

    /** An OFDMA cell has this many ranging codes in all. */
    static final int MAX_CODES = 256;

    /** How one class of packets contends. */
    record Rules(
            @Setting(key = "codes", fallback = "8", min = "1", max = "256", doc = "K: the codes to choose from.")
            int codes,

            @Setting(
                    key = "initial_window",
                    fallback = "4",
                    min = "1",
                    max = "32768",
                    doc = "W0: before its first code a device waits from 0 to W0 - 1 frames.")
            int initialWindow,

            @Setting(
                    key = "final_window",
                    fallback = "32768",
                    min = "1",
                    max = "32768",
                    doc = "The window doubles after each failure, up to this many frames.")
            int finalWindow,

            @Setting(
                    key = "attempts",
                    fallback = "17",
                    min = "1",
                    max = "256",
                    doc = "The codes that a device sends before it discards the packet: the first, and its retries.")
            int attempts,

            @Setting(
                    key = "timeout",
                    fallback = "40ms",
                    min = "5ms",
                    max = "10s",
                    doc = "T16: how long a device waits for an answer to its code, in whole frames.")
            Duration timeout,

            @Setting(
                    key = "target_load",
                    unit = Unit.SHARE,
                    min = "1%",
                    doc = "Adds codes, above `codes`, to keep the successes per code and frame below this share.")
            Optional<Double> targetLoad,

            @Setting(
                    key = "adaptation_period",
                    fallback = "10s",
                    min = "5ms",
                    max = "1d",
                    doc = "How often `target_load` is applied.")
            Duration adaptationPeriod,

            @Setting(
                    key = "implied_size",
                    unit = Unit.BYTE,
                    min = "1B",
                    max = "65535B",
                    doc = "The code itself asks for room for a packet of this size, which saves the frame of the "
                            + "bandwidth request.")
            Optional<Integer> impliedSizeBytes) {
        Rules {
            SettingException.require(finalWindow >= initialWindow, "final_window", "is below initial_window");
            SettingException.require(
                    timeout.toNanos() % FrameLayout.FRAME == 0, "timeout", "should be a multiple of the 5ms frame");
        }

        long timeoutFrames() {
            return timeout.toNanos() / FrameLayout.FRAME;
        }

        /** The back-off window after so many failures. */
        int window(int failures) {
            return (int) Math.min((long) initialWindow << Math.min(failures, 16), finalWindow);
        }
    }

    AccessSettings {
        int inAll = detector.map(each -> CodeBook.of(each.detection().codes()).chips.length)
                .orElse(MAX_CODES);
        SettingException.require(
                common.codes() + ownCodes(expedited) + ownCodes(assured) <= inAll,
                "codes",
                "of all classes together should be at most " + inAll);
        if (detector.isPresent()) {
            SettingException.require(
                    givenDetectableCodes == 1, "detectable_codes", "cannot be given with detector, which works it out");
            SettingException.require(
                    detector.get().detectableCodes() > 0,
                    "detector",
                    "misses even a single code too often: raise snr or false_alarm, or lower probability");
        }
    }

    /** D. */
    int detectableCodes() {
        return detector.map(CodeSimulation::detectableCodes).orElse(givenDetectableCodes);
    }

    private static int ownCodes(Optional<Rules> rules) {
        return rules.map(Rules::codes).orElse(0);
    }
}
