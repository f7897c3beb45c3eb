package org.meterwave.testbed.internal.input.scenario;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** An event that fires one metering use case. */
public record UseCaseEvent(
        @Setting(key = "flow", doc = "Which use case.") UseCase useCase,

        @Setting(
                key = "share",
                fallback = "100%",
                unit = Unit.SHARE,
                doc = "The share of the meters, drawn at random, and at least one.")
        double share,

        @Setting(key = "over", fallback = "0s", doc = "The meters' turns are spread evenly over this time.")
        Duration over,

        @Setting(
                key = "lasts",
                min = "1ms",
                doc = "A service switch is opened, and a load is shed. After this long, a second command undoes that.")
        Optional<Duration> lasts,

        @Setting(
                key = "size",
                unit = Unit.BYTE,
                min = "1B",
                max = "16MB",
                doc = "The size of the firmware. By default 400 kB, the smallest in Nair's Table 2-2.")
        Optional<Integer> sizeBytes,

        @Setting(key = "check", fallback = "true", doc = "Whether to add the use case's ready-made check.")
        boolean check) {

    public UseCaseEvent {
        SettingException.require(share > 0, "share", "should be above 0%");
        SettingException.require(
                lasts.isEmpty() || useCase == UseCase.SERVICE_SWITCH || useCase == UseCase.LOAD_CONTROL,
                "lasts",
                "is only for service-switch and load-control");
        SettingException.require(sizeBytes.isEmpty() || useCase == UseCase.FIRMWARE, "size", "is only for firmware");
    }
}
