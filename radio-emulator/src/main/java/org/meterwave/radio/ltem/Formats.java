package org.meterwave.radio.ltem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.lte.phy.Mcs;
import org.meterwave.radio.propagation.Decibels;

/** The transport blocks that one mode offers in one direction, and the choice among them. */
final class Formats {
    /** The 1,000 bits of TS 36.306 Tables 4.1A-1 and 4.1A-2. */
    private static final int MAX_BYTES = 125;

    /** The highest MCS of mode A, and of mode B in each direction: TS 36.212 clauses 5.3.3.1.10 to 5.3.3.1.13. */
    private static final int MAX_MCS_A = 15;

    private static final int MAX_DOWNLINK_MCS_B = 9;
    private static final int MAX_UPLINK_MCS_B = 10;

    /** Mode B sends in one or two uplink resource blocks what is sized for three or six (TS 36.213 clause 8.6.2). */
    private static final int UPLINK_SQUEEZE_B = 3;

    /** Roughly what a block takes beside its own subframes, for its control message and the turn between. */
    private static final int OVERHEAD_SUBFRAMES = 3;

    private final List<Format> offered = new ArrayList<>();

    private Formats(
            Mcs schemes, int maxMcs, IntStream widths, int squeeze, List<Integer> repetitions, LinkSettings link) {
        for (int blocks : widths.toArray()) {
            for (int mcs = 0; mcs <= maxMcs && schemes.bytes(mcs, squeeze * blocks) <= MAX_BYTES; mcs++) {
                double onceDb = schemes.thresholdDb(mcs) + Decibels.of(squeeze);
                for (int times : repetitions) {
                    offered.add(new Format(
                            schemes.bytes(mcs, squeeze * blocks), blocks, times, onceDb - link.gainDb(times)));
                }
            }
        }
    }

    static Formats downlink(Mode mode, LteMRadio radio) {
        List<Integer> repetitions = mode.repetitions(radio.grants().downlinkRepetitions());
        return mode == Mode.A
                ? new Formats(
                        Mcs.DOWNLINK, MAX_MCS_A, IntStream.rangeClosed(1, Lane.BLOCKS), 1, repetitions, radio.link())
                : new Formats(Mcs.DOWNLINK, MAX_DOWNLINK_MCS_B, IntStream.of(4, 6), 1, repetitions, radio.link());
    }

    static Formats uplink(Mode mode, LteMRadio radio) {
        List<Integer> repetitions = mode.repetitions(radio.grants().uplinkRepetitions());
        return mode == Mode.A
                ? new Formats(
                        Mcs.UPLINK, MAX_MCS_A, IntStream.rangeClosed(1, Lane.BLOCKS), 1, repetitions, radio.link())
                : new Formats(
                        Mcs.UPLINK, MAX_UPLINK_MCS_B, IntStream.of(1, 2), UPLINK_SQUEEZE_B, repetitions, radio.link());
    }

    static int maxMcs(Mode mode, Direction direction) {
        int ofModeB = direction == Direction.UPLINK ? MAX_UPLINK_MCS_B : MAX_DOWNLINK_MCS_B;
        return mode == Mode.A ? MAX_MCS_A : ofModeB;
    }

    /** The best single block for a message, given the SINR on each number of resource blocks. */
    Format whole(IntToDoubleFunction sinrDb, int bytes) {
        return choose(sinrDb, bytes, 0, bytes);
    }

    /** The best next block for a backlog, of which each block carries what its header leaves room for. */
    Format next(IntToDoubleFunction sinrDb, int backlogBytes, int headerBytes) {
        return choose(sinrDb, backlogBytes, headerBytes, headerBytes + 1);
    }

    /**
     * Weighs the device's time and the narrowband's room alike, for the whole backlog. If the SINR is enough for no
     * format, takes the sturdiest.
     */
    private Format choose(IntToDoubleFunction sinrDb, int backlogBytes, int headerBytes, int leastBytes) {
        Format best = offered.get(0);
        double leastShortfallDb = Double.POSITIVE_INFINITY;
        long leastCost = Long.MAX_VALUE;
        for (Format format : offered) {
            if (format.bytes() < leastBytes) {
                continue;
            }
            double shortfallDb = Math.max(0, format.requiredSinrDb() - sinrDb.applyAsDouble(format.blocks()));
            long count = 1L + (backlogBytes - 1) / (format.bytes() - headerBytes);
            long cost = count
                    * (Lane.BLOCKS * (format.repetitions() + OVERHEAD_SUBFRAMES)
                            + format.blocks() * format.repetitions());
            if (shortfallDb < leastShortfallDb || (shortfallDb == leastShortfallDb && cost < leastCost)) {
                best = format;
                leastShortfallDb = shortfallDb;
                leastCost = cost;
            }
        }
        return best;
    }
}
