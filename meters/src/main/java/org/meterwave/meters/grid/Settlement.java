package org.meterwave.meters.grid;

/** The kinds of area, each with the feeders that are usual in it (Nair 2017, Tables 4-2 and 4-3). */
public enum Settlement {
    /** A city centre, with the most feeders to a substation. */
    DENSE_URBAN(350, 9),
    /** The rest of a city, with feeders as short as in its centre. */
    URBAN(350, 8),
    /** The outskirts, with fewer and longer feeders. */
    SUBURBAN(430, 5),
    /** The countryside, with the fewest feeders to a substation. */
    RURAL(430, 3);

    final double feederLengthM;
    final int feeders;

    Settlement(double feederLengthM, int feeders) {
        this.feederLengthM = feederLengthM;
        this.feeders = feeders;
    }
}
