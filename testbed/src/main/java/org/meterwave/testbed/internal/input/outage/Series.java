package org.meterwave.testbed.internal.input.outage;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.TextFile;
import org.meterwave.testbed.internal.input.scenario.Replay.Gaps;

/**
 * Turns counts of customers out into outages. Each rise in an area's count begins one, and each fall ends the latest:
 * 2, 5, 0 is two customers for the whole time and three more for its second part.
 */
final class Series {
    private static final Duration LEAST_STEP = Duration.ofMinutes(1);

    /** The times at which counts were taken, of whichever area. */
    private final NavigableSet<Instant> times = new TreeSet<>();

    /** The last count of each area before the window, and the last time then. */
    private final Map<Key, Entry> before = new LinkedHashMap<>();

    private Instant lastBefore = Instant.MIN;
    private boolean hasZeros;

    private record Key(Spot spot, String incident) {}

    void taken(Instant time, boolean early) {
        if (!early) {
            times.add(time);
        } else if (time.isAfter(lastBefore)) {
            lastBefore = time;
        }
    }

    void counted(Entry count, boolean early) {
        hasZeros |= count.customers().orElseThrow() == 0;
        if (early) {
            before.merge(
                    new Key(count.spot(), count.incident()),
                    count,
                    (a, b) -> b.time().isBefore(a.time()) ? a : b);
        }
    }

    int size() {
        return times.size() + before.size();
    }

    void forgetFrom(Instant horizon) {
        times.tailSet(horizon).clear();
    }

    /** The outages, with their counts scaled. Those that were under way at {@code from} begin then. */
    List<Entry> outages(Pass pass, RecordLayout layout, Optional<Gaps> given, IntUnaryOperator scale) {
        Optional<Duration> step = step();
        Gaps gaps = given.orElse(usualGaps(layout, step.isPresent()));
        times.add(lastBefore);
        List<Entry> outages = new ArrayList<>();
        for (NavigableMap<Instant, Entry> counts : byArea(pass, layout)) {
            Layers layers = new Layers(outages, pass.from.orElse(Instant.MIN));
            for (Entry count : counts.values()) {
                int customers = scale.applyAsInt(count.customers().orElseThrow());
                layers.set(count, count.time(), customers);
                Instant next = times.higher(count.time());
                Instant due = next == null
                        ? null
                        : step.map(count.time()::plus).filter(next::isAfter).orElse(next);
                if (customers > 0 && due != null && !counts.containsKey(due)) {
                    if (given.isEmpty()
                            && !layout.has(Headings.INCIDENT)
                            && due.isAfter(pass.from.orElse(Instant.MIN))) {
                        pass.remarks.add(
                                "after # (line @) the place has no count at the next time. Taking it that "
                                        + (gaps == Gaps.ZERO
                                                ? "nobody is out then; write gaps: hold if the count holds"
                                                : "the count holds; write gaps: zero if nobody is out then"),
                                Integer.toString(count.line()));
                    }
                    layers.set(count, due, gaps == Gaps.ZERO ? 0 : customers);
                }
            }
            layers.leaveOpen();
        }
        outages.sort(Comparator.comparing(Entry::time));
        return outages;
    }

    private Collection<NavigableMap<Instant, Entry>> byArea(Pass pass, RecordLayout layout) {
        Map<Key, NavigableMap<Instant, Entry>> areas = new LinkedHashMap<>();
        Stream.concat(before.values().stream(), pass.entries.stream()).forEach(count -> {
            Entry twin = areas.computeIfAbsent(new Key(count.spot(), count.incident()), unused -> new TreeMap<>())
                    .put(count.time(), count);
            if (twin != null && !twin.customers().equals(count.customers())) {
                throw new SettingException(
                        TextFile.origin(layout.table.file(), count.line()),
                        "",
                        "gives '" + count.spot().name() + "' another count than line " + twin.line()
                                + " does for the same time. Pick rows as in where: [HEADING=VALUE], or add"
                                + " them up by naming the column that tells them apart: columns:"
                                + " {incident: HEADING}");
            } else if (twin != null) {
                pass.remarks.add(
                        "skipped # with the same place, time and count as another (line @). To add them up,"
                                + " name the column that tells them apart: columns: {incident: HEADING}",
                        Integer.toString(count.line()));
            }
        });
        return areas.values();
    }

    /**
     * An incident ends by leaving the table. A file that never writes a zero can only mean one by leaving a row out.
     */
    private Gaps usualGaps(RecordLayout layout, boolean regular) {
        return layout.has(Headings.INCIDENT) || (!hasZeros && (layout.hasSnapshots() || regular))
                ? Gaps.ZERO
                : Gaps.HOLD;
    }

    /** The usual time between counts, if they are taken by the clock. */
    private Optional<Duration> step() {
        List<Instant> all = List.copyOf(times);
        long[] spacingsMs = IntStream.range(1, all.size())
                .mapToLong(i -> Duration.between(all.get(i - 1), all.get(i)).toMillis())
                .toArray();
        long least = Arrays.stream(spacingsMs).min().orElse(0);
        boolean regular = least >= LEAST_STEP.toMillis()
                && Arrays.stream(spacingsMs).allMatch(ms -> ms % least == 0)
                && Arrays.stream(spacingsMs).filter(ms -> ms == least).count() * 2 > spacingsMs.length;
        return regular ? Optional.of(Duration.ofMillis(least)) : Optional.empty();
    }

    /** The outages of one area that have not ended, the latest on top. */
    private static final class Layers {
        private final Deque<Entry> open = new ArrayDeque<>();
        private final List<Entry> outages;
        private final Instant from;
        private int level;

        Layers(List<Entry> outages, Instant from) {
            this.outages = outages;
            this.from = from;
        }

        void set(Entry row, Instant when, int customers) {
            Instant time = when.isBefore(from) ? from : when;
            if (customers > level) {
                open.push(part(row, time, Optional.empty(), customers - level));
            }
            for (int excess = level - customers; excess > 0; ) {
                Entry top = open.pop();
                int size = top.customers().orElseThrow();
                if (size > excess) {
                    open.push(part(top, top.time(), Optional.empty(), size - excess));
                }
                if (time.isAfter(top.time())) {
                    outages.add(part(top, top.time(), Optional.of(time), Math.min(size, excess)));
                }
                excess -= size;
            }
            level = customers;
        }

        void leaveOpen() {
            outages.addAll(open);
        }

        private static Entry part(Entry row, Instant time, Optional<Instant> end, int customers) {
            return new Entry(row.line(), time, end, row.spot(), false, OptionalInt.of(customers), row.incident());
        }
    }
}
