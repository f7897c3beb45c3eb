package org.meterwave.radio.propagation;

/**
 * The waterfall of a coded block's error rate against SINR: a logistic curve through 10 % at the SINR that its
 * modulation and coding need.
 *
 * @param decadeDb the further SINR that divides the odds of an error by ten
 */
public record BlockErrors(double decadeDb) {
    /** Short turbo-coded blocks on a steady channel, whose curves lose a decade in about half a decibel. */
    public static final BlockErrors STEADY_CHANNEL = new BlockErrors(0.5);

    /** The odds of an error, one to nine, where the margin is zero. */
    private static final double ODDS_AT_THRESHOLD = 1.0 / 9;

    /** The share of blocks lost at a margin above the SINR that loses 10 %. Work it out once for each link. */
    public double rate(double marginDb) {
        return 1 / (1 + StrictMath.pow(10, marginDb / decadeDb) / ODDS_AT_THRESHOLD);
    }

    /** The margin at which a share of blocks is lost. */
    public double marginDb(double rate) {
        return decadeDb * StrictMath.log10(ODDS_AT_THRESHOLD * (1 - rate) / rate);
    }
}
