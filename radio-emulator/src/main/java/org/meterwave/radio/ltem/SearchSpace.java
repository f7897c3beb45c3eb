package org.meterwave.radio.ltem;

import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.settings.SettingException;

/**
 * Where a device looks for control messages on the MPDCCH: the first {@code length} usable subframes of each period
 * (TS 36.213 clause 9.1.5).
 */
record SearchSpace(int length, int period) {
    static SearchSpace of(int length, double periodFactor) {
        return new SearchSpace(length, (int) (length * periodFactor));
    }

    static void requireLength(int length, String key) {
        SettingException.require(Integer.bitCount(length) == 1, key, "should be a power of two, not " + length);
    }

    /** The fewest repetitions that a message can have. Each further choice is twice the one before. */
    int fewestRepetitions() {
        return Math.max(1, length / 8);
    }

    /** The first usable subframe, from a given one, in which a message with so many repetitions may begin. */
    long candidate(long from, int repetitions) {
        long start = from - from % period;
        long offset = Subframes.next(from - start, repetitions, 0);
        return offset < length ? start + offset : start + period;
    }
}
