package org.meterwave.testbed.internal.input.time;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.meterwave.settings.Quantities;

/**
 * A time as somebody wrote it, read in both orders of day and month. Where the order is plain, the two are equal; one
 * that gives no valid date is empty. What has no date counts from 1970, and what has no zone is taken as UTC.
 */
public record Stamp(Kind kind, Optional<Instant> dayFirst, Optional<Instant> monthFirst) {
    private static final int MAX_LENGTH = 64;

    /** Times of different kinds cannot be put in order. */
    public enum Kind {
        DURATION("a duration"),
        TIME_OF_DAY("a time of day"),
        LOCAL("a date and time without a zone"),
        ZONED("a date and time with a zone"),
        UNIX("a Unix time"),
        SERIAL("a spreadsheet's serial date");

        private final String text;

        Kind(String text) {
            this.text = text;
        }

        /** Whether it tells the day. */
        public boolean isDated() {
            return this != DURATION && this != TIME_OF_DAY;
        }

        /** Whether it is the same moment wherever it is read. */
        public boolean isAbsolute() {
            return this == ZONED || this == UNIX;
        }

        /** Whether times of the two kinds lie on one scale. */
        public boolean goesWith(Kind other) {
            return this == other || (isDated() && other.isDated() && isAbsolute() == other.isAbsolute());
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** A time that is written as an offset from some start. */
    public static Stamp after(Duration offset) {
        return of(Kind.DURATION, Instant.EPOCH.plus(offset));
    }

    static Stamp of(Kind kind, Instant time) {
        Optional<Instant> only = Optional.of(time);
        return new Stamp(kind, only, only);
    }

    /** Reads a time, or throws an {@code IllegalArgumentException} that says what is wrong with it. */
    public static Stamp parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("is too long to be a time");
        }
        return CountedTime.parse(text)
                .or(() -> WrittenTime.parse(text))
                .orElseGet(() -> after(Quantities.duration(text)));
    }

    /** As {@link #parse}, but a date alone stands for its midnight. */
    public static Stamp parseDateOrTime(String text) {
        return parse(isDate(text) ? text + " 00:00" : text);
    }

    /** Whether a text is a date with no time of day. */
    public static boolean isDate(String text) {
        return text.length() <= MAX_LENGTH && WrittenTime.isDate(text);
    }

    /** The time that it is in one order of day and month; empty if that gives no date. */
    public Optional<Instant> in(DateOrder order) {
        return order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
    }
}
