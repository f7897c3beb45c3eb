package org.meterwave.testbed.internal.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.emulation.fleet.Fleet;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.input.map.Location;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.record.ledger.Outcome;
import org.meterwave.testbed.internal.text.Json;
import org.meterwave.testbed.internal.verdict.MeterScores;

/** Writes meters.geojson (RFC 7946): a point for each base station and each meter, with how its messages ended. */
final class OutcomeMap implements Consumer<Outcome> {
    static final String FILE = "meters.geojson";

    private static final List<Outcome.Kind> KINDS = List.of(Outcome.Kind.values());

    private final Fleet fleet;

    /** For each flow, a count for each meter and each way to end. */
    private final Map<String, int[]> counts = new TreeMap<>();

    private final Map<Integer, String> lastCauses = new HashMap<>();

    OutcomeMap(Fleet fleet) {
        this.fleet = fleet;
    }

    @Override
    public void accept(Outcome message) {
        int meters = fleet.meters().size();
        if (message.party() >= 0 && message.party() < meters) {
            counts.computeIfAbsent(message.flow(), unused -> new int[meters * KINDS.size()])[
                    message.party() * KINDS.size() + KINDS.indexOf(message.kind())]++;
            if (message.kind() == Outcome.Kind.FAILED) {
                lastCauses.put(message.party(), message.cause());
            }
        }
    }

    void write(Path file, MeterScores scores) {
        Stream<String> cells = fleet.sites().stream()
                .map(site -> feature(
                        site.location(),
                        Json.object("kind", "cell", "cell", site.name(), "technology", site.technology())));
        Stream<String> meters = fleet.meters().stream()
                .map(meter ->
                        feature(Optional.ofNullable(fleet.locations().get(meter.index())), properties(meter, scores)));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("{\"type\":\"FeatureCollection\",\"features\":[");
            String separator = "\n";
            for (Iterator<String> features = Stream.concat(cells, meters).iterator();
                    features.hasNext();
                    separator = ",\n") {
                out.write(separator + features.next().strip());
            }
            out.write("\n]}\n");
        } catch (IOException e) {
            throw OutputFolder.cannotWrite(file, e);
        }
    }

    private Map<String, Object> properties(FleetMeter meter, MeterScores scores) {
        LinkBudget budget = meter.device().link().budget();
        Map<String, Object> properties = Json.object(
                "kind",
                "meter",
                "meter_id",
                meter.id(),
                "cell",
                meter.site().name(),
                "substation",
                meter.substation(),
                "feeder",
                meter.feeder(),
                "transformer",
                meter.place().transformer(),
                "coupling_loss_db",
                budget.couplingLossDb(),
                "in_coverage",
                budget.inCoverage(),
                "outcome",
                Spelling.label(scores.of(meter.index())),
                "last_cause",
                lastCauses.getOrDefault(meter.index(), ""));
        counts.forEach((flow, all) -> KINDS.forEach(kind -> properties.put(
                flow.replace('-', '_') + "_" + kind.label(), all[meter.index() * KINDS.size() + KINDS.indexOf(kind)])));
        return properties;
    }

    /** What has no real place is listed without one. Seven decimals of a degree are a centimetre. */
    private static String feature(Optional<Location> location, Map<String, Object> properties) {
        String geometry = location.map(at -> String.format(
                        Locale.ROOT, "{\"type\":\"Point\",\"coordinates\":[%.7f,%.7f]}", at.longitude(), at.latitude()))
                .orElse("null");
        return "{\"type\":\"Feature\",\"geometry\":" + geometry + ",\"properties\":"
                + Json.compact(properties).strip() + "}";
    }
}
