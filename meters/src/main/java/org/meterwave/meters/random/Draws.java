package org.meterwave.meters.random;

/** Draws that can be had in any order and need no state, so that a meter keeps only its seed. */
public final class Draws {
    /** SplitMix64's increment: stepping a seed by it gives that generator's successive outputs. */
    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    private Draws() {}

    /** The seed of a numbered part: an output of SplitMix64, without the objects that the JDK's generator makes. */
    public static long child(long seed, long index) {
        long z = seed + (index + 1) * GAMMA;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** The seed of a named part. */
    public static long child(long seed, String name) {
        long hash = child(seed, name.length());
        for (int i = 0; i < name.length(); i++) {
            hash = child(hash, name.charAt(i));
        }
        return hash;
    }

    /** The draw of that number, uniform from 0 up to 1. */
    public static double uniform(long seed, long index) {
        return (child(seed, index) >>> 11) * 0x1p-53;
    }

    /** The draw of that number, uniform from {@code low} up to {@code high}. */
    public static double between(long seed, long index, double low, double high) {
        return low + (high - low) * uniform(seed, index);
    }
}
