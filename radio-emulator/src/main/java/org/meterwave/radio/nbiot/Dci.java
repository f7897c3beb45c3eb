package org.meterwave.radio.nbiot;

/**
 * The coding of one message on the NPDCCH.
 *
 * @param half whether it takes one of a subframe's two NCCEs, and not both
 */
record Dci(boolean half, int repetitions, double requiredSinrDb) {
    /** The room that two of these take. */
    Dci twice() {
        return new Dci(false, half ? 1 : 2 * repetitions, requiredSinrDb);
    }

    int ncces() {
        return half ? 1 : 2 * repetitions;
    }
}
