package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** The keys of {@code paging} for devices that save power: eDRX of TS 36.304 clause 7.3, and PSM of TS 23.682. */
public record SleepSettings(
        @Setting(
                key = "edrx_cycle",
                min = "5120ms",
                max = "10485760ms",
                doc = "Turns extended DRX on: a device listens during one window in each such cycle, a"
                        + " multiple of the DRX cycle. NB-IoT's shortest is 20.48s.")
        Optional<Duration> edrxCycle,

        @Setting(
                key = "edrx_window",
                fallback = "2560ms",
                min = "1280ms",
                max = "40960ms",
                doc = "That paging time window.")
        Duration edrxWindow,

        @Setting(
                key = "psm_after",
                min = "0s",
                max = "365d",
                doc = "Turns power saving mode on: after being idle for this long (T3324), a device cannot"
                        + " be reached until it sends something, or wakes up.")
        Optional<Duration> psmAfter,

        @Setting(
                key = "psm_wake_every",
                min = "10s",
                max = "413d",
                doc = "With psm_after: a device that has been idle for this long (T3412) wakes up and"
                        + " connects, and the network holds packets for it until then. Without it, a device"
                        + " wakes only to send.")
        Optional<Duration> psmWakeEvery,

        @Setting(
                key = "psm_held_packets",
                fallback = "10",
                min = "1",
                max = "1000",
                doc = "How many packets the network holds until a device wakes up. It keeps the newest.")
        int psmHeldPackets,

        @Setting(
                key = "timeout",
                fallback = "30s",
                min = "1s",
                max = "365d",
                doc = "How long the network otherwise holds a packet for a device that has not"
                        + " answered. LTE needs it only with eDRX or power saving mode.")
        Duration timeout) {

    public SleepSettings {
        if (psmAfter.isPresent() && psmWakeEvery.isPresent()) {
            SettingException.require(
                    psmAfter.get().compareTo(psmWakeEvery.get()) < 0,
                    "psm_after",
                    "should be less than the psm_wake_every of "
                            + psmWakeEvery.get().toSeconds() + " s, or no device ever sleeps");
        }
    }

    /** Refuses an extended cycle that does not fit the plain one. */
    public void requireFit(Duration cycle) {
        if (edrxCycle.isPresent()) {
            SettingException.require(
                    edrxCycle.get().toMillis() % cycle.toMillis() == 0,
                    "edrx_cycle",
                    "should be a multiple of the cycle of " + cycle.toMillis() + " ms, such as 20.48s or 81.92s");
            SettingException.require(edrxWindow.compareTo(cycle) >= 0, "edrx_window", "should be at least one cycle");
        }
    }

    /** Whether a device may be out of reach for longer than a paging cycle. */
    public boolean isUsed() {
        return edrxCycle.isPresent() || psmAfter.isPresent();
    }

    /** Paging in a cell that spreads its occasions evenly, and calls a device at each until its packets time out. */
    public Paging.Rules evenlySpread(Duration cycle, int occasions) {
        Drx drx = drx(cycle, occasions, index -> index * cycle.toMillis() / occasions);
        return new Paging.Rules(drx, 1, Integer.MAX_VALUE, Optional.of(timeout));
    }

    /** When devices listen, in a cell with these paging occasions. */
    public Drx drx(Duration cycle, int occasions, IntToLongFunction subframeOf) {
        return new Drx(
                cycle,
                occasions,
                subframeOf,
                edrxCycle.map(extended -> new Drx.Extended(extended, edrxWindow)),
                psmAfter.map(after -> new Drx.Psm(after, psmWakeEvery, psmHeldPackets)));
    }
}
