package org.meterwave.testbed.internal.emulation.fleet;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.testbed.internal.emulation.fleet.MeterList.Planned;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.outage.Level;
import org.meterwave.testbed.internal.input.outage.Names;
import org.meterwave.testbed.internal.input.outage.Recording;
import org.meterwave.testbed.internal.input.outage.Recording.Step;
import org.meterwave.testbed.internal.input.outage.Spot;
import org.meterwave.testbed.internal.input.scenario.Event;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/** Builds a fleet from the names and counts in the records that a scenario replays, if it describes none itself. */
public final class RecordedFleet {
    /** For an element that the record cuts whole, without a count. */
    private static final int METERS_OF_AN_ELEMENT = 20;

    private static final Pattern OUR_METER_OR_FEEDER = Pattern.compile("SM\\d{6,}|(.+[-/])?S\\d+-F\\d+(-T\\d+)?");
    private static final Pattern OUR_SUBSTATION = Pattern.compile("(.+-)?S[1-9]\\d{0,2}");

    private RecordedFleet() {}

    /** The most customers that each spot with a count has out at once. */
    public static Map<Spot, Integer> peaks(List<Step> steps) {
        Map<Spot, List<Step>> bySpot = steps.stream()
                .filter(step -> step.spot().level() != Level.METER)
                .collect(Collectors.groupingBy(Step::spot, LinkedHashMap::new, Collectors.toList()));
        Map<Spot, Integer> peaks = new LinkedHashMap<>();
        bySpot.forEach((spot, own) -> {
            NavigableMap<Duration, Long> ends = new TreeMap<>();
            long out = 0;
            for (Step step :
                    own.stream().sorted(Comparator.comparing(Step::after)).toList()) {
                while (!ends.isEmpty() && ends.firstKey().compareTo(step.after()) <= 0) {
                    out = Math.max(0, out - ends.pollFirstEntry().getValue());
                }
                if (step.restores()) {
                    out = Math.max(0, out - step.customers().orElse(Integer.MAX_VALUE));
                } else if (step.customers().isPresent()) {
                    long count = step.customers().getAsInt();
                    out += count;
                    step.lasts().ifPresent(lasts -> ends.merge(step.after().plus(lasts), count, Long::sum));
                    peaks.merge(spot, (int) Math.min(out, Integer.MAX_VALUE), Math::max);
                }
            }
        });
        return peaks;
    }

    /** Empty if the scenario counts its meters, or the records use the names that a counted fleet has. */
    static Optional<List<Planned>> plan(Scenario scenario, List<Site> sites) {
        if (scenario.meters().count().isPresent()
                || scenario.cells().stream().anyMatch(cell -> cell.meters().isPresent())) {
            return Optional.empty();
        }
        Map<Spot, Integer> spots = new LinkedHashMap<>();
        List<Path> files = new ArrayList<>();
        for (Event event : scenario.events()) {
            if (event.replay().file().isPresent()) {
                List<Step> steps = new Recording(
                                event.replay(),
                                Names.OF_THE_RECORD,
                                scenario.duration().minus(event.at()))
                        .steps();
                steps.forEach(step -> spots.putIfAbsent(step.spot(), 0));
                peaks(steps).forEach((spot, peak) -> spots.merge(spot, peak, Math::max));
                files.add(event.replay().file().get());
            }
        }
        if (spots.keySet().stream()
                        .anyMatch(
                                spot -> OUR_METER_OR_FEEDER.matcher(spot.name()).matches())
                || spots.keySet().stream()
                        .allMatch(spot -> spot.level() != Level.METER
                                && OUR_SUBSTATION.matcher(spot.name()).matches())) {
            return Optional.empty();
        }
        List<Planned> meters = plan(scenario, spots, sites, files.get(0));
        Notes.LOG.say(
                files.get(0),
                "built a fleet of " + meters.size()
                        + " meters from it: those that it names, as many in each place as are out there at once, and "
                        + METERS_OF_AN_ELEMENT + " where it gives no count. List your own in meters.file");
        return Optional.of(meters);
    }

    private static List<Planned> plan(Scenario scenario, Map<Spot, Integer> spots, List<Site> sites, Path file) {
        UnaryOperator<Place> complete = completion(spots.keySet());
        Map<String, Place> named = new LinkedHashMap<>();
        Map<Place, Integer> counts = new LinkedHashMap<>();
        spots.forEach((spot, peak) -> {
            Place place = complete.apply(spot.place());
            switch (spot.level()) {
                case METER -> named.merge(spot.name(), place, (a, b) -> a.name().isEmpty() ? b : a);
                case ELEMENT, AREA -> counts.merge(new Place(spot.name(), ""), peak, Math::max);
                default -> counts.merge(place, peak, Math::max);
            }
        });
        Set<Place> inhabited = new HashSet<>();
        named.values().forEach(place -> inhabited.addAll(place.path()));
        counts.keySet()
                .forEach(place -> place.path().stream()
                        .filter(above -> !above.equals(place))
                        .forEach(inhabited::add));
        counts.replaceAll((place, peak) -> peak > 0 || inhabited.contains(place) ? peak : METERS_OF_AN_ELEMENT);
        long total = named.size()
                + counts.values().stream().mapToLong(count -> count).sum();
        if (total > Scenario.MAX_METERS
                || HeapBudget.bytes(scenario, total, 0) > Runtime.getRuntime().maxMemory()) {
            throw TextFile.refusal(
                    file,
                    "needs a fleet of " + total
                            + " meters, which is more than fits in memory. Write scale: 1% or the like"
                            + " beside replay, or pick less with from, until or where");
        }
        long number = 0;
        for (Map.Entry<Place, Integer> count : counts.entrySet()) {
            for (int left = count.getValue(); left > 0; left--) {
                number++;
                named.putIfAbsent(Fleet.meterId(number), count.getKey());
            }
        }
        // The meters of an element follow one another, and so mostly share a cell.
        List<Planned> meters = new ArrayList<>();
        named.forEach((id, place) -> meters.add(new Planned(
                Terminal.of(id, Terminal.Kind.METER),
                sites.get((int) ((long) meters.size() * sites.size() / total)),
                place,
                Optional.empty())));
        return meters;
    }

    /** A row may leave out the feeder or the substation that another row gives. */
    private static UnaryOperator<Place> completion(Set<Spot> spots) {
        Map<String, String> feeders = new HashMap<>();
        Map<String, String> substations = new HashMap<>();
        for (Place place : spots.stream().map(Spot::place).toList()) {
            if (!place.transformer().isEmpty() && !place.feeder().isEmpty()) {
                feeders.putIfAbsent(place.transformer(), place.feeder());
            }
            if (!place.feeder().isEmpty() && !place.substation().isEmpty()) {
                substations.putIfAbsent(place.feeder(), place.substation());
            }
        }
        return place -> {
            String feeder = place.feeder().isEmpty() ? feeders.getOrDefault(place.transformer(), "") : place.feeder();
            return new Place(
                    place.substation().isEmpty() ? substations.getOrDefault(feeder, "") : place.substation(),
                    feeder,
                    place.transformer());
        };
    }
}
