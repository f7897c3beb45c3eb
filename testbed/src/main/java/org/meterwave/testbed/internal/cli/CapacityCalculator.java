package org.meterwave.testbed.internal.cli;

import static org.meterwave.testbed.internal.text.Json.object;

import java.util.Map;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.plan.CapacityPlan;
import org.meterwave.radio.plan.CapacityPlan.Capacity;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "capacity",
        description = "The MCS distribution of an LTE sector, and the messages a second that each meter gets.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan capacity --cell-radius 1km --uplink-message 300B --noise-rise 3dB")
final class CapacityCalculator extends Calculator<CapacityPlan> {
    CapacityCalculator() {
        super(CapacityPlan.class);
    }

    @Override
    Map<String, Object> json(CapacityPlan plan) {
        return object(
                "radius_km", plan.radiusM() / 1000,
                "meters", plan.meters(),
                "uplink", direction(plan.capacity(Direction.UPLINK)),
                "downlink", direction(plan.capacity(Direction.DOWNLINK)));
    }

    @Override
    String text(CapacityPlan plan) {
        Capacity up = plan.capacity(Direction.UPLINK);
        Capacity down = plan.capacity(Direction.DOWNLINK);
        TextTable table = new TextTable("", ">uplink", ">downlink")
                .row(
                        "messages/s for each meter",
                        Format.number(up.messagesPerS(), 3),
                        Format.number(down.messagesPerS(), 3))
                .row("meters that this sector serves", Format.percent(up.coverage()), Format.percent(down.coverage()));
        for (int mcs = 0; mcs < up.mcsShares().size(); mcs++) {
            table.row(
                    "  on MCS " + mcs,
                    Format.percent(up.mcsShares().get(mcs)),
                    Format.percent(down.mcsShares().get(mcs)));
        }
        return "A sector of " + CoverageCalculator.kilometres(plan.radiusM()) + " has "
                + Format.number(plan.meters(), 3) + " meters.\n\n" + table;
    }

    private static Map<String, Object> direction(Capacity capacity) {
        return object(
                "messages_per_meter_per_s",
                capacity.messagesPerS(),
                "coverage",
                capacity.coverage(),
                "mcs_shares",
                capacity.mcsShares());
    }
}
