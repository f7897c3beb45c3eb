package org.meterwave.meters.grid;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A substation, a feeder or a transformer, with the meters that it supplies. Equal only to itself. */
public final class Element {
    private final Place place;
    private final int[] meters;

    Element(Place place, int[] meters) {
        this.place = place;
        this.meters = meters;
    }

    /** Its names. Those of the levels below it are empty. */
    public Place place() {
        return place;
    }

    /** Its own name. */
    public String name() {
        return place.name();
    }

    /** Its meters, by their positions in the list that the grid was made from, in rising order. */
    public IntStream meters() {
        return Arrays.stream(meters);
    }

    /** How many meters it supplies: at least one. */
    public int size() {
        return meters.length;
    }

    @Override
    public String toString() {
        return name();
    }
}
