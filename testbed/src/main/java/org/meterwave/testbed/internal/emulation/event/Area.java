package org.meterwave.testbed.internal.emulation.event;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.meters.grid.Element;

/**
 * A part of the grid. A concentrator belongs to it only through its feeder or substation.
 *
 * @param elements whole substations, feeders and transformers
 * @param singleMeters further meters, by index
 */
public record Area(List<Element> elements, List<Integer> singleMeters) {
    /** One element. */
    static Area of(Element element) {
        return new Area(List.of(element), List.of());
    }

    /** One meter. */
    public static Area ofMeter(int index) {
        return new Area(List.of(), List.of(index));
    }

    /** Its meters, each once, in the fleet's order. */
    public IntStream meters() {
        return Stream.concat(
                        elements.stream().map(Element::meters),
                        Stream.of(singleMeters.stream().mapToInt(index -> index)))
                .flatMapToInt(meters -> meters)
                .sorted()
                .distinct();
    }
}
