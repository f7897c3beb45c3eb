package org.meterwave.testbed.internal.output;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.Security;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.map.Location;
import org.meterwave.testbed.internal.output.file.CsvWriter;

/** Writes meters.csv: the links as they were at the start, and the energy that the modems have drawn so far. */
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

    private final World world;
    private final Fleet fleet;
    private final Optional<Path> certificates;
    private final List<LinkBudget> budgets;

    /** The list of a fleet whose run has not begun, with the folder of its files for TLS if clients need any. */
    public MetersCsv(World world, Optional<Path> certificates) {
        this.certificates = certificates;
        this.world = world;
        fleet = world.fleet();
        budgets = fleet.meters().stream()
                .map(meter -> meter.device().link().budget())
                .toList();
    }

    /** Writes the fleet, with {@code host} and {@code port} if {@code addresses} has one for each meter. */
    public void write(Path file, List<InetSocketAddress> addresses) {
        boolean mixed = !world.scenario().meters().mix().isEmpty();
        List<String> columns = new ArrayList<>(COLUMNS);
        columns.add("energy_j");
        Arrays.stream(ModemEnergy.State.values()).forEach(state -> columns.add(Spelling.label(state) + "_j"));
        if (!addresses.isEmpty()) {
            columns.addAll(1, List.of("host", "port"));
        }
        certificates.ifPresent(unused -> columns.addAll(List.of("tls_certificate", "tls_key", "tls_ca")));
        boolean transformers = !fleet.grid().transformers().isEmpty();
        if (transformers) {
            columns.add("transformer");
        }
        if (!fleet.locations().isEmpty()) {
            columns.addAll(List.of("latitude", "longitude"));
        }
        if (mixed) {
            columns.add("model");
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
                budget(csv, budgets.get(meter.index()));
                csv.text(meter.isConcentrated() ? meter.device().link().id() : "");
                energy(csv, meter.modemEnergy().orElse(null));
                if (certificates.isPresent()) {
                    for (String name : List.of(Security.CLIENT_CERTIFICATE, Security.CLIENT_KEY, Security.TRUST)) {
                        csv.text(
                                fleet.outside(meter.index()).isPresent()
                                        ? ""
                                        : certificates.get().resolve(name).toString());
                    }
                }
                if (transformers) {
                    csv.text(meter.place().transformer());
                }
                Location location = fleet.locations().get(meter.index());
                if (location != null) {
                    csv.rounded(location.latitude(), 7).rounded(location.longitude(), 7);
                } else if (!fleet.locations().isEmpty()) {
                    csv.blank().blank();
                }
                if (mixed) {
                    csv.text(world.meters().modelFile(meter.index()));
                }
                csv.endRow();
            }
        }
    }

    private static void energy(CsvWriter csv, @Nullable ModemEnergy modem) {
        if (modem == null) {
            csv.blank();
            Arrays.stream(ModemEnergy.State.values()).forEach(state -> csv.blank());
        } else {
            csv.rounded(modem.joules(), 4);
            Arrays.stream(ModemEnergy.State.values()).forEach(state -> csv.rounded(modem.joules(state), 4));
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
