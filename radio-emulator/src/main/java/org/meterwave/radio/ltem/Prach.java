package org.meterwave.radio.ltem;

import java.util.stream.IntStream;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.PrachPattern;
import org.meterwave.radio.propagation.BlockErrors;

/** The subframes in which one coverage level's preambles are sent, with their repetitions (TS 36.211 clause 5.7.1). */
final class Prach {
    /** Formats 2 and 3, from this configuration on, send their sequence twice. */
    private static final int FIRST_DOUBLED = 32;

    /** The SINR at which 99 % are detected on a steady channel with two antennas: TS 36.104 Table 8.4.2.1-1. */
    private static final double PLAIN_DB = -14.2;

    private static final double DOUBLED_DB = -16.4;

    /** The SINR over six resource blocks at which a tenth of the preambles are missed. */
    final double requiredSinrDb;

    private final int repetitions;
    private final int length;
    private final int[] starts;

    Prach(int configuration, int repetitions, LinkSettings link) {
        PrachPattern pattern = PrachPattern.of(configuration);
        this.repetitions = repetitions;
        length = pattern.length();
        starts = IntStream.range(0, PrachPattern.PERIOD)
                .filter(pattern::startsIn)
                .toArray();
        requiredSinrDb = (configuration < FIRST_DOUBLED ? PLAIN_DB : DOUBLED_DB)
                - BlockErrors.STEADY_CHANNEL.marginDb(0.01)
                - link.gainDb(repetitions);
    }

    /** From the first repetition to the last, of the first preamble that can begin in or after a subframe. */
    Span next(long subframe) {
        long number = subframe / PrachPattern.PERIOD * starts.length;
        while (startOf(number) < subframe) {
            number++;
        }
        long first = Subframes.next(number, repetitions, 0);
        return new Span(startOf(first), startOf(first + repetitions - 1) + length);
    }

    /** The subframes in which a device sends, which leaves out the gaps between its repetitions. */
    int sendingTime() {
        return repetitions * length;
    }

    double opportunitiesPerSubframe() {
        return (double) starts.length / PrachPattern.PERIOD / repetitions;
    }

    private long startOf(long number) {
        return number / starts.length * PrachPattern.PERIOD + starts[(int) (number % starts.length)];
    }
}
