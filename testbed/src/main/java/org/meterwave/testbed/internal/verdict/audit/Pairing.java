package org.meterwave.testbed.internal.verdict.audit;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.LongStream;
import org.meterwave.testbed.internal.input.stored.Kind;
import org.meterwave.testbed.internal.input.stored.Stored;
import org.meterwave.testbed.internal.record.Fact;

/**
 * Finds the fact that each stored row tells of, by meter, kind and time. Times agree if they are within a second, or
 * within a minute where the MDMS keeps only minutes.
 */
final class Pairing {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    /** Zones differ by multiples of this. */
    private static final long QUARTER_HOUR_S = 900;

    private static final long WIDEST_ZONE_S = 14 * 3600;

    /** A fact, with the rows that tell of it. */
    record Pair(Fact fact, List<Stored.Item> rows) {}

    private final Map<String, List<Pair>> byMeter = new TreeMap<>();
    private final List<Stored.Item> unpaired = new ArrayList<>();
    private final Duration precision;

    /** The longest that a meter has held a report back. A row may have either time. */
    private final Duration longestHeld;

    /** Pairs the facts and the rows of one kind. {@code fits} may rule out a row that is near enough in time. */
    Pairing(Kind kind, List<Fact> facts, List<Stored.Item> rows, BiPredicate<Fact, Stored.Item> fits) {
        facts.stream()
                .sorted(Comparator.comparing(Fact::time))
                .forEach(fact -> byMeter.computeIfAbsent(fact.meter(), unused -> new ArrayList<>())
                        .add(new Pair(fact, new ArrayList<>(1))));
        longestHeld = facts.stream()
                .map(fact -> Duration.between(fact.time(), fact.enteredAt()))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        precision = kind == Kind.INTERVAL_READING ? SECOND : precisionOf(rows);
        Duration tolerance = precision.equals(MINUTE) ? MINUTE : SECOND;
        rows.stream().sorted(Comparator.comparing(Stored.Item::time)).forEach(row -> {
            List<Pair> near = near(row, tolerance).stream()
                    .filter(pair -> fits.test(pair.fact, row))
                    .toList();
            // Coarse times may be the same for two facts. The earlier row then tells of the earlier one.
            near.stream()
                    .filter(pair -> pair.rows.isEmpty() && distance(pair, row).compareTo(precision) <= 0)
                    .min(Comparator.comparing(pair -> pair.fact.deliveredAt().isEmpty()))
                    .or(() -> near.stream().min(Comparator.comparing(pair -> distance(pair, row))))
                    .ifPresentOrElse(pair -> pair.rows.add(row), () -> unpaired.add(row));
        });
    }

    /** Each meter's facts, oldest first. */
    Collection<List<Pair>> byMeter() {
        return byMeter.values();
    }

    /** The rows that tell of no fact. */
    List<Stored.Item> unpaired() {
        return unpaired;
    }

    /** The unit to which the rows' times are cut or rounded. */
    Duration precision() {
        return precision;
    }

    /** The fact of a row's meter that is nearest to it in time. */
    Optional<Fact> nearest(Stored.Item row) {
        List<Pair> own = byMeter.getOrDefault(row.meter(), List.of());
        int next = firstFrom(own, row.time());
        return own.subList(Math.max(0, next - 1), Math.min(own.size(), next + 1)).stream()
                .min(Comparator.comparing(pair -> distance(pair, row)))
                .map(Pair::fact);
    }

    /** The zone in which all the unpaired rows would tell of facts, if there is one. */
    Optional<ZoneOffset> shift() {
        return LongStream.rangeClosed(-WIDEST_ZONE_S / QUARTER_HOUR_S, WIDEST_ZONE_S / QUARTER_HOUR_S)
                .map(quarters -> quarters * QUARTER_HOUR_S)
                .filter(seconds -> seconds != 0
                        && !unpaired.isEmpty()
                        && unpaired.stream()
                                .allMatch(row -> near(row.meter(), row.time().minusSeconds(seconds), precision).stream()
                                        .anyMatch(pair -> pair.rows.isEmpty())))
                .mapToObj(seconds -> ZoneOffset.ofTotalSeconds((int) seconds))
                .findFirst();
    }

    private List<Pair> near(Stored.Item row, Duration tolerance) {
        return near(row.meter(), row.time(), tolerance);
    }

    private List<Pair> near(String meter, Instant time, Duration tolerance) {
        List<Pair> own = byMeter.getOrDefault(meter, List.of());
        return own
                .subList(
                        firstFrom(own, time.minus(tolerance).minus(longestHeld)),
                        firstFrom(own, time.plus(tolerance).plusNanos(1)))
                .stream()
                .filter(pair -> distance(pair.fact, time).compareTo(tolerance) <= 0)
                .toList();
    }

    private static int firstFrom(List<Pair> pairs, Instant time) {
        int low = 0;
        for (int high = pairs.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (pairs.get(middle).fact.time().isBefore(time)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static Duration distance(Pair pair, Stored.Item row) {
        return distance(pair.fact, row.time());
    }

    static Duration distance(Fact fact, Instant time) {
        return Collections.min(List.of(
                Duration.between(fact.time(), time).abs(),
                Duration.between(fact.enteredAt(), time).abs()));
    }

    private static Duration precisionOf(List<Stored.Item> rows) {
        if (rows.stream()
                .anyMatch(row -> !row.time().truncatedTo(ChronoUnit.SECONDS).equals(row.time()))) {
            return MILLISECOND;
        }
        return rows.stream().allMatch(row -> row.time().getEpochSecond() % MINUTE.toSeconds() == 0) ? MINUTE : SECOND;
    }
}
