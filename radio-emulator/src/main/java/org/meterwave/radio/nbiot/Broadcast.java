package org.meterwave.radio.nbiot;

import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.propagation.Decibels;

/**
 * How long a device takes to read the anchor carrier's broadcast. It adds up copies of each signal until it has the
 * SINR that a block with so many bits in a subframe would need.
 */
enum Broadcast {
    /**
     * The cell's identity and frame in NSSS, every 20 ms, after NPSS has been found in as many (TS 36.211 clause
     * 10.2.7).
     */
    SYNCHRONISATION(11, 1, 40),
    /** 50 bits in 100 of a subframe's 168 resource elements, eight times in a block of 80 ms (clause 10.2.4). */
    MASTER_BLOCK(84, 8, 80),
    /** SIB1-NB at its smallest and most often: 232 bits over eight subframes, in 160 ms (TS 36.331 clause 5.2.1.2a). */
    FIRST_BLOCK(29, 1, 160);

    private final double requiredSinrDb;
    private final int copiesInPeriod;
    private final int periodMs;

    Broadcast(int bitsInSubframe, int copiesInPeriod, int periodMs) {
        this.requiredSinrDb = Capacity.DOWNLINK.requiredSinrDb(bitsInSubframe);
        this.copiesInPeriod = copiesInPeriod;
        this.periodMs = periodMs;
    }

    /** An idle device reads the master block, which says whether barring is on. After a sleep it needs all three. */
    static long readingTime(double sinrDb, boolean afterSleep) {
        return MASTER_BLOCK.time(sinrDb) + (afterSleep ? SYNCHRONISATION.time(sinrDb) + FIRST_BLOCK.time(sinrDb) : 0);
    }

    private long time(double sinrDb) {
        return Subframes.start(
                periodMs * (long) Math.ceil(Decibels.toLinear(requiredSinrDb - sinrDb) / copiesInPeriod));
    }
}
