package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.internal.threegpp.Drx;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.settings.Setting;

/** The {@code paging} section: DRX and eDRX of TS 36.304 clause 7, and power saving mode of TS 23.682. */
record PagingSettings(
        @Setting(
                key = "cycle",
                fallback = "1280ms",
                min = "1280ms",
                max = "10240ms",
                doc = "The DRX cycle: an idle device listens once in each.")
        Duration cycle,

        @Setting(
                key = "occasions",
                fallback = "8",
                min = "1",
                max = "128",
                doc = "Paging occasions in a cycle (nB). Each calls as many of its devices as fit one"
                        + " transport block, 14 at most.")
        int occasions,

        @Setting(
                key = "edrx_cycle",
                min = "20480ms",
                max = "10485760ms",
                doc = "Turns extended DRX on: a device listens during one window in each such cycle, a"
                        + " multiple of the DRX cycle.")
        Optional<Duration> edrxCycle,

        @Setting(
                key = "edrx_window",
                fallback = "2560ms",
                min = "2560ms",
                max = "40960ms",
                doc = "That paging time window.")
        Duration edrxWindow,

        @Setting(
                key = "psm_after",
                min = "0s",
                max = "365d",
                doc = "Turns power saving mode on: after being idle for this long (T3324), a device cannot"
                        + " be reached until it sends something.")
        Optional<Duration> psmAfter,

        @Setting(
                key = "timeout",
                fallback = "30s",
                min = "1s",
                max = "365d",
                doc = "How long the network holds a packet for a device that has not answered.")
        Duration timeout) {

    PagingSettings {
        if (edrxCycle.isPresent()) {
            require(
                    edrxCycle.get().toMillis() % cycle.toMillis() == 0,
                    "edrx_cycle",
                    "should be a multiple of the cycle of " + cycle.toMillis() + " ms, such as 20.48s or 81.92s");
            require(edrxWindow.compareTo(cycle) >= 0, "edrx_window", "should be at least one cycle");
        }
    }

    /** The occasions are spread evenly, and a device is called at each until its packets time out. */
    Paging.Rules rules() {
        Drx drx = new Drx(
                cycle,
                occasions,
                index -> index * cycle.toMillis() / occasions,
                edrxCycle.map(extended -> new Drx.Extended(extended, edrxWindow)),
                psmAfter);
        return new Paging.Rules(drx, 1, Integer.MAX_VALUE, Optional.of(timeout));
    }
}
