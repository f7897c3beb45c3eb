package org.meterwave.radio.lte;

import org.meterwave.radio.cell.Direction;

/**
 * A bearer's recent throughput, for the proportional-fair scheduler. All averages decay at one rate, so their order
 * changes only when a bearer is served, and no queue need be sorted anew as time passes.
 */
final class FairShare {
    private static final double TIME_CONSTANT_SUBFRAMES = 100;

    private double bytes = 1;
    private long updatedIn;

    void add(int sentBytes, long subframe) {
        bytes = bytes * StrictMath.exp((double) (updatedIn - subframe) / TIME_CONSTANT_SUBFRAMES) + sentBytes;
        updatedIn = subframe;
    }

    /** The logarithm of the average over the rate that the channel allows, but for a term that all bearers share. */
    double metric(Direction direction, LteLink link) {
        LinkModel linkModel = link.mac.linkModel;
        int blocks = link.mac.radio.carrier().blocks();
        Format widest = direction == Direction.UPLINK
                ? linkModel.uplink(link.reception(), Integer.MAX_VALUE, blocks)
                : linkModel.downlink(link.reception(), Short.MAX_VALUE, blocks);
        double perBlock = (double) widest.bytes() / widest.blocks();
        return StrictMath.log(bytes / perBlock) + (double) updatedIn / TIME_CONSTANT_SUBFRAMES;
    }
}
