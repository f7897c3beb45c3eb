package org.meterwave.meters.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.meters.random.Draws;
import org.meterwave.settings.Spelling;

/** The substations, feeders and transformers of a list of meters, in the order of their first meters. Immutable. */
public final class Grid {
    private final List<Place> places;
    private final Map<Place, Element> substations;
    private final Map<Place, Element> feeders;
    private final Map<Place, Element> transformers;
    private final Map<String, List<Element>> feedersByName = new HashMap<>();
    private final Map<String, List<Element>> transformersByName = new HashMap<>();

    /** The grid of meters at these places, which a {@link Layout} gave or a utility's records name. */
    public Grid(List<Place> places) {
        this.places = List.copyOf(places);
        substations = group(place -> !place.substation().isEmpty(), place -> new Place(place.substation(), ""));
        feeders = group(place -> !place.feeder().isEmpty(), place -> new Place(place.substation(), place.feeder()));
        transformers = group(place -> !place.transformer().isEmpty(), place -> place);
        feeders.forEach((place, feeder) ->
                index(feedersByName, feeder, place.feeder(), place.substation() + "/" + place.feeder()));
        transformers.forEach((place, transformer) -> index(
                transformersByName,
                transformer,
                place.transformer(),
                place.fullName(),
                place.feeder() + "/" + place.transformer(),
                place.substation() + "/" + place.transformer()));
    }

    /** The place of the meter at a position in the list. */
    public Place place(int meter) {
        return places.get(meter);
    }

    /** Every substation that has a meter. */
    public List<Element> substations() {
        return List.copyOf(substations.values());
    }

    /** Every feeder that has a meter. */
    public List<Element> feeders() {
        return List.copyOf(feeders.values());
    }

    /** Every transformer that has a meter. */
    public List<Element> transformers() {
        return List.copyOf(transformers.values());
    }

    /** The smallest element that a place names. */
    public Optional<Element> element(Place place) {
        Map<Place, Element> level =
                !place.transformer().isEmpty() ? transformers : !place.feeder().isEmpty() ? feeders : substations;
        return Optional.ofNullable(level.get(place));
    }

    /**
     * The substation of that name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Element substation(String name) {
        return element(new Place(name, "")).orElseThrow(() -> unknown("substation", name, substations()));
    }

    /** Whether one or more feeders go by that name. */
    public boolean hasFeeder(String name) {
        return feedersByName.containsKey(name);
    }

    /**
     * The feeder of that name, which may be written {@code SUBSTATION/FEEDER}.
     *
     * @throws IllegalArgumentException if there is none, or more than one
     */
    public Element feeder(String name) {
        return one("feeder", "substations", name, feedersByName, feeders);
    }

    /** Whether one or more transformers go by that name. */
    public boolean hasTransformer(String name) {
        return transformersByName.containsKey(name);
    }

    /**
     * The transformer of that name, which may be written {@code FEEDER/TRANSFORMER} or with the substation too.
     *
     * @throws IllegalArgumentException if there is none, or more than one
     */
    public Element transformer(String name) {
        return one("transformer", "feeders", name, transformersByName, transformers);
    }

    /**
     * A random share of the substations, rounded to the nearest count and at least one unless the share is zero. For
     * one seed, a larger share includes those of a smaller one.
     */
    public List<Element> shareOfSubstations(double share, long seed) {
        return substations.values().stream()
                .sorted(Comparator.comparingLong(substation -> Draws.child(seed, substation.name())))
                .limit(share > 0 ? Math.max(1, Math.round(share * substations.size())) : 0)
                .toList();
    }

    private Map<Place, Element> group(Predicate<Place> known, UnaryOperator<Place> key) {
        Map<Place, IntStream.Builder> members = new LinkedHashMap<>();
        for (int meter = 0; meter < places.size(); meter++) {
            if (known.test(places.get(meter))) {
                members.computeIfAbsent(key.apply(places.get(meter)), unused -> IntStream.builder())
                        .add(meter);
            }
        }
        Map<Place, Element> elements = new LinkedHashMap<>();
        members.forEach((place, meters) ->
                elements.put(place, new Element(place, meters.build().toArray())));
        return elements;
    }

    private static void index(Map<String, List<Element>> byName, Element element, String... names) {
        Stream.of(names)
                .distinct()
                .forEach(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>(1))
                        .add(element));
    }

    private static Element one(
            String kind, String above, String name, Map<String, List<Element>> byName, Map<Place, Element> all) {
        List<Element> found = byName.get(name);
        if (found == null) {
            throw unknown(kind, name, List.copyOf(all.values()));
        }
        if (found.size() > 1) {
            throw new IllegalArgumentException(found.size() + " " + above + " have a " + kind + " '" + name
                    + "'; say which, as in " + found.get(0).place().fullName());
        }
        return found.get(0);
    }

    private static IllegalArgumentException unknown(String kind, String name, List<Element> known) {
        String hint = Spelling.nearest(name, known.stream().map(Element::name).toList())
                .map(nearest -> "; the nearest of the " + known.size() + " is " + nearest)
                .orElse("");
        return new IllegalArgumentException("no meter is on a " + kind + " '" + name + "'" + hint);
    }
}
