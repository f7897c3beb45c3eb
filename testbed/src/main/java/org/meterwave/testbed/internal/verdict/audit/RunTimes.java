package org.meterwave.testbed.internal.verdict.audit;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a run took place, on its own clock and on the wall. An MDMS may have dated its rows by either.
 *
 * @param began its start on the wall, if outside programs took part
 * @param speed its seconds for each one on the wall, if it kept to the wall clock
 */
public record RunTimes(Instant start, Instant end, Optional<Instant> began, Optional<Double> speed) {
    /**
     * How long after a moment of the run an MDMS's clock showed a time. That clock is taken to be the run's or the
     * wall's, whichever is nearer. The wall's tells nothing of a run in virtual time, unless it was before the run.
     */
    Optional<Duration> since(Instant moment, Instant shown) {
        Duration onOwn = Duration.between(moment, shown);
        if (began.isEmpty()) {
            return Optional.of(onOwn);
        }
        long elapsed = speed.map(factor ->
                        (long) ((double) Duration.between(start, moment).toNanos() / factor))
                .orElse(0L);
        Duration onWall = Duration.between(began.get().plusNanos(elapsed), shown);
        if (onOwn.abs().compareTo(onWall.abs()) <= 0) {
            return Optional.of(onOwn);
        }
        return speed.isPresent() || onWall.isNegative() ? Optional.of(onWall) : Optional.empty();
    }
}
