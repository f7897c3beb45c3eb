package org.meterwave.testbed.internal.output;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.output.file.CsvWriter;

/** Writes meters.csv. */
public final class MetersCsv {
    private static final List<String> COLUMNS = List.of(
            "meter_id",
            "cell",
            "x_m",
            "y_m",
            "substation",
            "feeder",
            "coupling_loss_db",
            "downlink_sinr_db",
            "uplink_sinr_db",
            "in_coverage",
            "coverage_level",
            "downlink_mcs",
            "uplink_mcs",
            "concentrator");

    private MetersCsv() {}

    /** Writes the fleet, with {@code host} and {@code port} if {@code addresses} has one for each meter. */
    public static void write(Path file, Fleet fleet, List<InetSocketAddress> addresses) {
        List<String> columns = new ArrayList<>(COLUMNS);
        if (!addresses.isEmpty()) {
            columns.addAll(1, List.of("host", "port"));
        }
        try (CsvWriter csv = new CsvWriter(file, columns)) {
            for (FleetMeter meter : fleet.meters()) {
                csv.text(meter.id());
                if (!addresses.isEmpty()) {
                    csv.text(addresses.get(meter.index()).getHostString())
                            .number(addresses.get(meter.index()).getPort());
                }
                csv.text(meter.site().name())
                        .rounded(meter.position().xM(), 1)
                        .rounded(meter.position().yM(), 1);
                csv.text(meter.substation()).text(meter.feeder());
                budget(csv, meter.device().link().budget());
                csv.text(meter.isConcentrated() ? meter.device().link().id() : "");
                csv.endRow();
            }
        }
    }

    private static void budget(CsvWriter csv, LinkBudget budget) {
        csv.rounded(budget.couplingLossDb(), 2)
                .rounded(budget.downlinkSinrDb(), 2)
                .rounded(budget.uplinkSinrDb(), 2);
        csv.text(Boolean.toString(budget.inCoverage()));
        if (budget.inCoverage()) {
            csv.number(budget.coverageLevel()).number(budget.downlinkMcs()).number(budget.uplinkMcs());
        } else {
            csv.blank().blank().blank();
        }
    }
}
