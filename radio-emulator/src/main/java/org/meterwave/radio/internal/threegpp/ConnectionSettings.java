package org.meterwave.radio.internal.threegpp;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.settings.Setting;

/** The {@code connection} section: how a connection is asked for, kept and ended. */
public record ConnectionSettings(
        @Setting(
                key = "t300",
                min = "100ms",
                max = "2min",
                doc = "How long a device waits for a connection that it has asked for, even if its"
                        + " preambles are used up. Then it asks again. Without it, the last preamble ends"
                        + " the call and drops what waits.")
        Optional<Duration> t300,

        @Setting(
                key = "attempts",
                fallback = "5",
                min = "1",
                max = "1000",
                doc = "How often in a row T300 may run out before a device drops what it holds.")
        int attempts,

        @Setting(
                key = "release_assistance",
                fallback = "none",
                doc = "A device has its connection released at once after it has sent its data, or"
                        + " after the reply to that, and does not wait for inactivity_timer.")
        ReleaseAssistance releaseAssistance,

        @Setting(
                key = "drx_cycle",
                min = "10ms",
                max = "10240ms",
                doc = "Turns connected DRX on: a connected device with nothing to do listens once in each such cycle.")
        Optional<Duration> drxCycle,

        @Setting(
                key = "drx_after",
                fallback = "200ms",
                min = "0s",
                max = "1min",
                doc = "The silence after which it begins to (drx-InactivityTimer).")
        Duration drxAfter) {

    /** The release assistance indication of TS 24.301 clause 9.9.4.25. */
    public enum ReleaseAssistance {
        NONE,
        AFTER_UPLINK,
        AFTER_REPLY
    }

    /** Whether a packet that has crossed is the last that the device expects. */
    boolean endsWith(Direction crossed, boolean hasSent) {
        return switch (releaseAssistance) {
            case NONE -> false;
            case AFTER_UPLINK -> crossed == Direction.UPLINK;
            case AFTER_REPLY -> crossed == Direction.DOWNLINK && hasSent;
        };
    }

    /** When a connected device that was last active at a time goes into DRX. */
    long drxFrom(long lastActiveAt) {
        return drxCycle.isPresent() ? lastActiveAt + drxAfter.toNanos() : VirtualClock.NEVER;
    }
}
