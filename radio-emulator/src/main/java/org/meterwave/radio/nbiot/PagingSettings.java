package org.meterwave.radio.nbiot;

import static org.meterwave.settings.SettingException.require;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.internal.threegpp.Paging;
import org.meterwave.radio.internal.threegpp.SleepSettings;
import org.meterwave.settings.Inline;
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
                key = "max_repetitions",
                min = "1",
                max = "2048",
                doc = "Of the control message that announces paging. Without it, the last level's"
                        + " control.max_repetitions.")
        Optional<Integer> maxRepetitions,

        @Inline SleepSettings sleep) {

    private static final Duration SHORTEST_EDRX = Duration.ofMillis(20_480);

    PagingSettings {
        sleep.edrxCycle()
                .ifPresent(extended -> require(
                        extended.compareTo(SHORTEST_EDRX) >= 0, "edrx_cycle", "is below NB-IoT's minimum, 20480ms"));
        sleep.requireFit(cycle);
    }

    Paging.Rules rules() {
        return sleep.evenlySpread(cycle, occasions);
    }
}
