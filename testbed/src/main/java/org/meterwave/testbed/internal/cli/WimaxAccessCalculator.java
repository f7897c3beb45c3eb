package org.meterwave.testbed.internal.cli;

import static org.meterwave.testbed.internal.text.Json.object;

import java.time.Duration;
import java.util.Map;
import org.meterwave.radio.wimax.ContentionModel;
import org.meterwave.settings.Setting;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "wimax-access",
        description = "How WiMAX's random access fares when devices ask for bandwidth at random.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan wimax-access --devices 6000 --interval 2min --set random_access.channels=2")
final class WimaxAccessCalculator extends WimaxCalculator<WimaxAccessCalculator.Question> {
    record Question(
            @Setting(
                    key = "devices",
                    fallback = "12000",
                    min = "1",
                    max = "5000000",
                    doc = "How many devices there are.")
            int devices,

            @Setting(
                    key = "interval",
                    fallback = "5min",
                    min = "5ms",
                    max = "3660d",
                    doc = "The mean time between one device's requests.")
            Duration interval) {
        double offeredPerSecond() {
            return devices * 1e9 / (double) interval.toNanos();
        }
    }

    WimaxAccessCalculator() {
        super(Question.class);
    }

    @Override
    Map<String, Object> json(Question question) {
        ContentionModel model = ContentionModel.of(radio(), question.devices(), question.interval());
        return object(
                "offered_per_s", question.offeredPerSecond(),
                "throughput_per_s", model.throughputPerS(),
                "codes_per_s", model.codesPerS(),
                "failure_probability", model.failureProbability(),
                "discard_probability", model.discardProbability(),
                "mean_delay_ms", model.meanDelayMs(),
                "saturated", model.saturated());
    }

    @Override
    String text(Question question) {
        ContentionModel model = ContentionModel.of(radio(), question.devices(), question.interval());
        return "Of " + Format.number(question.offeredPerSecond(), 3) + " requests a second, "
                + Format.number(model.throughputPerS(), 3)
                + " get through. Random access takes " + Format.millis(model.meanDelayMs()) + " on average.\n"
                + Format.percent(model.failureProbability()) + " of codes are lost, and "
                + Format.percent(model.discardProbability())
                + " of requests use up their retries.\n"
                + (model.saturated()
                        ? "The channel is saturated: requests come faster than a device gets them through.\n"
                        : "");
    }
}
