package org.meterwave.meters;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.random.Draws;

/**
 * What a meter believes the time to be: the true time with an error, a steady drift, and the jumps that it was given.
 * The meter dates everything by this clock, while its household and its timers live in true time.
 */
final class MeterClock implements InstantSource {
    /** The years that IEC 61850's time stamps can hold. A clock stops at their edge. */
    private static final Instant EARLIEST = Instant.parse("1984-01-01T00:00:00Z");

    private static final Instant LATEST = Instant.parse("2106-01-01T00:00:00Z");

    private final InstantSource truth;

    /** The seconds gained in each true second. */
    private final double drift;

    private Stretch stretch;

    /**
     * A time in which the clock ran without a jump.
     *
     * @param from the true time at which it began
     * @param reading what the clock showed then
     * @param earlier the stretch before the jump, if there was one
     */
    record Stretch(Instant from, Instant reading, @Nullable Stretch earlier) {}

    /** A clock that has run since its meter was installed, and has the error that it draws by now. */
    MeterClock(InstantSource truth, ClockSettings settings, Duration age, long seed) {
        this.truth = truth;
        drift = Draws.between(seed, 0, -1, 1)
                * (double) settings.dailyDrift().toNanos()
                / (double) Duration.ofDays(1).toNanos();
        long errorMs = Math.round(
                Draws.between(seed, 1, -1, 1) * (double) settings.error().toMillis());
        Instant installed = truth.instant().minus(age);
        Duration error = Duration.ofMillis(errorMs).minus(share(age, drift));
        stretch = new Stretch(installed, installed.plus(error), null);
    }

    @Override
    public Instant instant() {
        return readingIn(stretch, truth.instant());
    }

    /** The true time now. */
    Instant trueTime() {
        return truth.instant();
    }

    /** The stretch in which it runs now. */
    Stretch stretch() {
        return stretch;
    }

    void jump(Duration by) {
        Instant now = truth.instant();
        stretch = new Stretch(now, readingIn(stretch, now).plus(by), stretch);
    }

    /** What it showed at a true time, or will show unless it jumps first. */
    Instant readingAt(Instant time) {
        Stretch then = stretch;
        while (then.from.isAfter(time) && then.earlier != null) {
            then = then.earlier;
        }
        return readingIn(then, time);
    }

    Instant readingIn(Stretch in, Instant time) {
        if (drift == 0 && in.from.equals(in.reading)) {
            return time;
        }
        Duration passed = Duration.between(in.from, time);
        Instant reading = in.reading.plus(passed).plus(share(passed, drift));
        if (reading.isBefore(EARLIEST)) {
            return EARLIEST;
        }
        return reading.isAfter(LATEST) ? LATEST : reading;
    }

    /** The true time at which it had a reading. */
    Instant trueTimeIn(Stretch in, Instant reading) {
        if (drift == 0 && in.from.equals(in.reading)) {
            return reading;
        }
        Duration shown = Duration.between(in.reading, reading);
        return in.from.plus(shown).minus(share(shown, drift / (1 + drift)));
    }

    private static Duration share(Duration time, double share) {
        return Duration.ofNanos(Math.round(((double) time.getSeconds() * 1e9 + time.getNano()) * share));
    }
}
