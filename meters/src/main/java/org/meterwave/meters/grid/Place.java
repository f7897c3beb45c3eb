package org.meterwave.meters.grid;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where a meter hangs in the grid. A name need be unique only in the element above it; one not known is empty. */
public record Place(String substation, String feeder, String transformer) {
    /** A place whose transformer is not known. */
    public Place(String substation, String feeder) {
        this(substation, feeder, "");
    }

    /** The places of the elements that supply this one, from the substation down to itself. */
    public List<Place> path() {
        return Stream.of(new Place(substation, ""), new Place(substation, feeder), this)
                .filter(place -> !place.name().isEmpty())
                .distinct()
                .toList();
    }

    /** The name of the smallest element that it names. */
    public String name() {
        return !transformer.isEmpty() ? transformer : !feeder.isEmpty() ? feeder : substation;
    }

    /** All its names, as in {@code North/Mill/T4}. */
    public String fullName() {
        return Stream.of(substation, feeder, transformer)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining("/"));
    }
}
