package org.meterwave.testbed.internal.cli;

import static org.meterwave.radio.cell.Direction.DOWNLINK;
import static org.meterwave.radio.cell.Direction.UPLINK;
import static org.meterwave.testbed.internal.text.Json.object;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meterwave.radio.plan.CoveragePlan;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.output.file.TextTable;
import org.meterwave.testbed.internal.text.Format;
import picocli.CommandLine.Command;

@Command(
        name = "coverage",
        description = "The largest LTE cell whose edge meets an outage target.",
        footerHeading = "%nExample:%n",
        footer = "  meterwave plan coverage --environment urban --wall-loss 10dB --json")
final class CoverageCalculator extends Calculator<CoveragePlan> {
    CoverageCalculator() {
        super(CoveragePlan.class);
    }

    @Override
    Map<String, Object> json(CoveragePlan plan) {
        return object(
                "max_radius_km", plan.maxRadiusM() / 1000,
                "limited_by", Spelling.label(plan.limit()),
                "uplink_radius_km", plan.maxRadiusM(UPLINK) / 1000,
                "downlink_radius_km", plan.maxRadiusM(DOWNLINK) / 1000,
                "edge_outage",
                        radiiM(plan).stream()
                                .map(radiusM -> object(
                                        "radius_km",
                                        radiusM / 1000,
                                        "uplink",
                                        plan.edgeOutage(UPLINK, radiusM),
                                        "downlink",
                                        plan.edgeOutage(DOWNLINK, radiusM)))
                                .toList());
    }

    @Override
    String text(CoveragePlan plan) {
        TextTable table = new TextTable(">radius", ">uplink outage", ">downlink outage");
        for (double radiusM : radiiM(plan)) {
            table.row(
                    kilometres(radiusM),
                    Format.percent(plan.edgeOutage(UPLINK, radiusM)),
                    Format.percent(plan.edgeOutage(DOWNLINK, radiusM)));
        }
        return "The largest radius for " + Format.percent(plan.targetOutage()) + " outage at the edge is "
                + kilometres(plan.maxRadiusM()) + ", limited by the " + Spelling.label(plan.limit()) + ".\n\n" + table;
    }

    static String kilometres(double metres) {
        return Format.number(metres / 1000, 3) + " km";
    }

    private static List<Double> radiiM(CoveragePlan plan) {
        double limitM = plan.maxRadiusM();
        return IntStream.rangeClosed(2, 8)
                .mapToObj(quarters -> limitM * quarters / 4)
                .toList();
    }
}
