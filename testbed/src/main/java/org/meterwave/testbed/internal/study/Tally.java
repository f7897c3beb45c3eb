package org.meterwave.testbed.internal.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How many rows of each kind agree. The published values come first, and probes are left out.
 *
 * @param rows of one study or of several
 */
public record Tally(List<Comparison> rows) {
    /** Of several studies together. */
    public static Tally of(List<Validation> results) {
        return new Tally(
                results.stream().flatMap(result -> result.rows().stream()).toList());
    }

    /** For example "5 of 7 published values agree. Others that hold: orderings 3 of 8. 1 FAILED." */
    @Override
    public String toString() {
        String others = Stream.of(Kind.ORDERING, Kind.MODEL, Kind.ARITHMETIC)
                .filter(kind -> of(kind).findAny().isPresent())
                .map(kind -> kind.plural + " " + share(kind))
                .collect(Collectors.joining(", "));
        long failed = rows.stream().filter(Comparison::failed).count();
        return (of(Kind.PUBLISHED).findAny().isPresent()
                        ? share(Kind.PUBLISHED) + " " + Kind.PUBLISHED.plural + " agree."
                        : "No published values.")
                + (others.isEmpty() ? "" : " Others that hold: " + others + ".")
                + (failed == 0 ? "" : " " + failed + " FAILED.");
    }

    private String share(Kind kind) {
        return of(kind).filter(Comparison::agrees).count() + " of " + of(kind).count();
    }

    private Stream<Comparison> of(Kind kind) {
        return rows.stream().filter(row -> row.kind() == kind);
    }
}
