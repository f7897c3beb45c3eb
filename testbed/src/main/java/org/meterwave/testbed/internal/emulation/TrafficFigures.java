package org.meterwave.testbed.internal.emulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The figures of one flow, to which several items of traffic may contribute. */
final class TrafficFigures {
    private final Map<String, Terms> figures = new LinkedHashMap<>();

    /** A plain sum has no wholes. */
    private record Terms(List<DoubleSupplier> parts, List<DoubleSupplier> wholes) {
        double read() {
            return wholes.isEmpty() ? sum(parts) : sum(parts) / sum(wholes);
        }

        private static double sum(List<DoubleSupplier> terms) {
            return terms.stream().mapToDouble(DoubleSupplier::getAsDouble).sum();
        }
    }

    boolean has(String name) {
        return figures.containsKey(name);
    }

    void add(String name, DoubleSupplier value) {
        terms(name).parts().add(value);
    }

    void addRatio(String name, DoubleSupplier part, DoubleSupplier whole) {
        add(name, part);
        terms(name).wholes().add(whole);
    }

    Map<String, Object> read() {
        Map<String, Object> read = new LinkedHashMap<>();
        figures.forEach((name, terms) -> read.put(name, terms.read()));
        return read;
    }

    private Terms terms(String name) {
        return figures.computeIfAbsent(name, unused -> new Terms(new ArrayList<>(), new ArrayList<>()));
    }
}
