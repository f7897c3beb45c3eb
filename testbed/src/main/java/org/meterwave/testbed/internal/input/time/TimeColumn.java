package org.meterwave.testbed.internal.input.time;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of one file. It takes the whole file to tell whether 03/04 is in March, so first {@link #read} each
 * cell, and then ask for each {@link #instant}. It keeps nothing for a row. Whatever is wrong is an {@code
 * IllegalArgumentException}, so that its methods serve as a row's parsers.
 */
public final class TimeColumn {
    private static final Duration HALF_A_DAY = Duration.ofHours(12);

    private final Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
    private final boolean ordered;
    private @Nullable Stamp previous;
    private String previousText = "";
    private String ambiguous = "";
    private boolean onlyWholeSerials = true;

    /** A column that has to show its order of day and month itself. */
    public TimeColumn() {
        this(Optional.empty());
    }

    /** A column whose order of day and month the user may have given. */
    public TimeColumn(Optional<DateOrder> order) {
        order.ifPresent(given -> orders.retainAll(Set.of(given)));
        ordered = order.isPresent();
    }

    /** Reads a cell, and refuses one that does not go with those above it. */
    public Stamp read(String text) {
        if (previous != null && text.equals(previousText)) {
            return previous;
        }
        Stamp stamp = add(Stamp.parse(text));
        previousText = text;
        if (ambiguous.isEmpty() && !stamp.dayFirst().equals(stamp.monthFirst())) {
            ambiguous = text;
        }
        return stamp;
    }

    /** As {@link #read}, for a cell that its caller has parsed. */
    public Stamp add(Stamp stamp) {
        Stamp above = previous == null ? stamp : previous;
        if (!stamp.kind().goesWith(above.kind())) {
            throw new IllegalArgumentException("is " + stamp.kind() + ", but the row above has " + above.kind());
        }
        if (stamp.kind() == Stamp.Kind.TIME_OF_DAY
                && Duration.between(
                                        above.dayFirst().orElseThrow(),
                                        stamp.dayFirst().orElseThrow())
                                .abs()
                                .compareTo(HALF_A_DAY)
                        > 0) {
            throw new IllegalArgumentException("may lie on another day than the row above; add the dates");
        }
        if (orders.stream().allMatch(order -> stamp.in(order).isEmpty())) {
            throw new IllegalArgumentException(
                    "has day and month in the other order than " + (ordered ? "date_order says" : "a row above"));
        }
        orders.removeIf(order -> stamp.in(order).isEmpty());
        onlyWholeSerials &= stamp.kind() == Stamp.Kind.SERIAL
                && stamp.dayFirst().orElseThrow().getEpochSecond()
                                % Duration.ofDays(1).toSeconds()
                        == 0;
        previous = stamp;
        previousText = "";
        return stamp;
    }

    /** What the cells hold; empty before the first. */
    public Optional<Stamp.Kind> kind() {
        return Optional.ofNullable(previous).map(Stamp::kind);
    }

    /**
     * The orders of day and month that give different times and that no cell has ruled out: two if the column is
     * ambiguous, else one. A caller who can do without the dates themselves may try both, and see whether it matters.
     */
    public List<DateOrder> orders() {
        if (previous != null && onlyWholeSerials) {
            throw new IllegalArgumentException(
                    "has only whole numbers: as serial dates they lack a time of day, and as durations a unit");
        }
        return orders.stream().limit(ambiguous.isEmpty() ? 1 : 2).toList();
    }

    /** The first cell that reads differently in the two orders of day and month. */
    public Optional<String> ambiguous() {
        return Optional.of(ambiguous).filter(text -> !text.isEmpty());
    }

    /** Whether the user or a cell has ruled out one of the orders. */
    public boolean isSettled() {
        return orders.size() == 1;
    }

    /** The time of a cell, once all have been read. It is refused if it depends on an order that no cell has shown. */
    public Instant instant(Stamp stamp) {
        List<DateOrder> left = orders();
        if (left.size() > 1 && !stamp.dayFirst().equals(stamp.monthFirst())) {
            throw new IllegalArgumentException(
                    "'" + ambiguous + "' is ambiguous: either number could be the day. Write dates as 2026-04-03");
        }
        return stamp.in(left.get(0)).orElseThrow();
    }
}
