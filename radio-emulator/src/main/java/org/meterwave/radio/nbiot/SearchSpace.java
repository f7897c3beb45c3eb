package org.meterwave.radio.nbiot;

import org.meterwave.radio.internal.threegpp.Subframes;

/** Where a device listens for control messages: the first {@code length} usable subframes of each period. */
record SearchSpace(int length, int period, int offset) {
    long nextStart(long subframe) {
        return Subframes.next(subframe, period, offset);
    }
}
