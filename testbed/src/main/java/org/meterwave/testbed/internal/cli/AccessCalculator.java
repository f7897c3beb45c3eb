package org.meterwave.testbed.internal.cli;

import static org.meterwave.testbed.internal.text.Json.object;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.meterwave.radio.plan.AccessPlan;
import org.meterwave.radio.plan.AccessPlan.Channel;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "access",
        description = "How many reports a second idle LTE devices can deliver, and which channel limits them.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan access --bandwidth 1.4MHz --rao-interval 20ms --payload 1000B --signalling light")
final class AccessCalculator extends Calculator<AccessPlan> {
    AccessCalculator() {
        super(AccessPlan.class);
    }

    @Override
    Map<String, Object> json(AccessPlan plan) {
        Map<String, Object> byChannel = new LinkedHashMap<>();
        for (Channel channel : Channel.values()) {
            byChannel.put(channel.name(), plan.capacityPerS(channel));
        }
        return object(
                "capacity_per_s", plan.capacityPerS(),
                "limited_by", plan.limit().name(),
                "channel_capacity_per_s", byChannel,
                "outage",
                        loads(plan).stream()
                                .map(load -> object(
                                        "arrivals_per_s",
                                        load,
                                        "one_shot",
                                        plan.oneShotOutage(load),
                                        "with_retries",
                                        plan.outage(load)))
                                .toList());
    }

    @Override
    String text(AccessPlan plan) {
        TextTable channels = new TextTable("if all that can fail is", ">reports/s");
        for (Channel channel : Channel.values()) {
            channels.row(
                    channel == Channel.PRACH ? "PRACH" : "PRACH and " + channel,
                    Format.number(plan.capacityPerS(channel), 3));
        }
        TextTable outages = new TextTable(">reports/s", ">outage, one shot", ">with retries");
        for (double load : loads(plan)) {
            outages.row(
                    Format.number(load, 3),
                    Format.percent(plan.oneShotOutage(load)),
                    Format.percent(plan.outage(load)));
        }
        return "The cell carries " + Format.number(plan.capacityPerS(), 3) + " reports a second under "
                + Format.percent(plan.targetOutage()) + " outage, limited by the " + plan.limit() + ".\n\n" + channels
                + "\n" + outages;
    }

    private static List<Double> loads(AccessPlan plan) {
        double capacity = plan.capacityPerS();
        return Stream.of(0.25, 0.5, 0.75, 0.9, 1.0, 1.1, 1.25, 1.5)
                .map(share -> share * capacity)
                .toList();
    }
}
