package org.meterwave.radio.internal.firewall;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.settings.Binder;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;

/** The {@code carrier} section. */
public record CarrierSettings(
        @Setting(
                key = "tcp_idle_timeout",
                min = "1s",
                max = "365d",
                doc = "The firewall forgets a TCP connection that has been silent for this long, and tells"
                        + " neither end. Without it, it never does.")
        Optional<Duration> tcpIdleTimeout,

        @Setting(
                key = "tcp_idle_action",
                fallback = "reset",
                doc = "What it does with a segment of a forgotten connection: drops it silently, or also"
                        + " resets its sender.")
        Action tcpIdleAction,

        @Setting(
                key = "udp_idle_timeout",
                min = "1s",
                max = "365d",
                doc = "With this, a datagram reaches a device only on a flow that the device has opened, and"
                        + " that has not been silent for this long.")
        Optional<Duration> udpIdleTimeout) {

    /** A firewall that forgets nothing, as on a private access point name (APN). */
    public static final CarrierSettings PRIVATE = Binder.of(CarrierSettings.class);

    /** What becomes of a segment of a forgotten connection. */
    public enum Action {
        DROP,
        RESET
    }

    /** Refuses an action that could never be taken. */
    public CarrierSettings {
        SettingException.require(
                tcpIdleAction == Action.RESET || tcpIdleTimeout.isPresent(),
                "tcp_idle_action",
                "has no effect without tcp_idle_timeout");
    }
}
