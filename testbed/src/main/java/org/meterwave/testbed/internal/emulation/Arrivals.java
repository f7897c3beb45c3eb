package org.meterwave.testbed.internal.emulation;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.testbed.internal.emulation.fleet.World;

/**
 * Poisson arrivals, given their number. That is the expected number rounded up, so that the check of a rare use case
 * has something to judge.
 */
final class Arrivals {
    private static final long DAY = Duration.ofDays(1).toNanos();
    private static final long HOUR = Duration.ofHours(1).toNanos();

    private final VirtualClock clock;
    private final RandomStream random;
    private final List<Span> spans;
    private final Runnable action;
    private final long length;
    private long left;
    private long position;

    private record Span(long from, long to) {}

    private Arrivals(VirtualClock clock, RandomStream random, List<Span> spans, double perNano, Runnable action) {
        this.clock = clock;
        this.random = random;
        this.spans = spans;
        this.action = action;
        length = spans.stream().mapToLong(span -> span.to() - span.from()).sum();
        // In single precision, so that a whole number does not round up on its last bit.
        left = (long) Math.ceil((float) (perNano * (double) length));
    }

    /** Runs an action so many times a day, between two hours of UTC, from the end of the warm-up to that of the run. */
    static void start(World world, RandomStream random, double perDay, int fromHour, int toHour, Runnable action) {
        Span run = new Span(
                world.scenario().warmUp().toNanos(), world.scenario().duration().toNanos());
        Instant midnight = world.scenario().start().truncatedTo(ChronoUnit.DAYS);
        List<Span> spans = new ArrayList<>();
        for (long day = world.timeOf(midnight); day < run.to(); day += DAY) {
            Span span = new Span(Math.max(run.from(), day + fromHour * HOUR), Math.min(run.to(), day + toHour * HOUR));
            if (span.from() < span.to()) {
                spans.add(span);
            }
        }
        double perNano = perDay / (double) ((toHour - fromHour) * HOUR);
        new Arrivals(world.clock(), random, spans.isEmpty() ? List.of(run) : spans, perNano, action).scheduleNext();
    }

    /** The next is the least of those that are left, which are uniform over the time that is left. */
    private void scheduleNext() {
        if (left == 0) {
            return;
        }
        double share = -StrictMath.expm1(-random.nextExponential() / (double) left--);
        position += (long) (share * (double) (length - 1 - position));
        long offset = position;
        for (Span span : spans) {
            if (offset < span.to() - span.from()) {
                clock.at(span.from() + offset, () -> {
                    action.run();
                    scheduleNext();
                });
                return;
            }
            offset -= span.to() - span.from();
        }
    }
}
