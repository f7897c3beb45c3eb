package org.meterwave.radio.lte;

import java.util.Arrays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Mcs;
import org.meterwave.radio.lte.phy.PrachPattern;

/** What is left of the subframe being decided and of the uplink subframes that it grants, and what has been used. */
final class ResourceGrid {
    /** More subframes than any grant looks ahead. */
    private static final int HORIZON = 8;

    private final Carrier carrier;
    private final PrachPattern accessChannel;
    private final int controlElements;
    private final int uplinkBlocks;
    private final int commonMcs;
    private final int commonControlElements;
    private final long[] uplinkSubframe = new long[HORIZON];
    private final int[] uplinkFree = new int[HORIZON];
    private final long[] blocksUsed = new long[2];
    private int controlFree;
    private int downlinkFree;
    private long controlElementsUsed;

    ResourceGrid(LteRadio radio, LinkModel linkModel) {
        carrier = radio.carrier();
        accessChannel = radio.randomAccess().pattern(carrier);
        controlElements = carrier.controlElements();
        uplinkBlocks = carrier.blocks() - radio.grants().pucchBlocks(carrier);
        commonMcs = linkModel.commonMcs();
        commonControlElements = linkModel.commonControlElements();
        Arrays.fill(uplinkSubframe, -1);
    }

    /** Begins the next downlink subframe. */
    void open() {
        controlFree = controlElements;
        downlinkFree = carrier.blocks();
    }

    int freeControlElements() {
        return controlFree;
    }

    void takeControlElements(int count) {
        controlFree = left(controlFree, count);
        controlElementsUsed += count;
    }

    /** The free resource blocks of a subframe, which in the downlink is the open one. */
    int freeBlocks(Direction direction, long subframe) {
        return direction == Direction.DOWNLINK ? downlinkFree : uplinkFree[slot(subframe)];
    }

    void takeBlocks(Direction direction, long subframe, int count) {
        if (direction == Direction.DOWNLINK) {
            downlinkFree = left(downlinkFree, count);
        } else {
            int slot = slot(subframe);
            uplinkFree[slot] = left(uplinkFree[slot], count);
        }
    }

    /** Sends as many of so many records as fit, in one message that all devices can decode. Returns how many. */
    int broadcast(int records, int bytesEach) {
        if (downlinkFree == 0 || controlFree < commonControlElements) {
            return 0;
        }
        int sent = Math.min(records, broadcastBytes(downlinkFree) / bytesEach);
        if (sent > 0) {
            int blocks = Mcs.DOWNLINK.blocksFor(commonMcs, sent * bytesEach, downlinkFree);
            takeControlElements(commonControlElements);
            downlinkFree = left(downlinkFree, blocks);
            countUsed(Direction.DOWNLINK, blocks);
        }
        return sent;
    }

    int broadcastBytes(int blocks) {
        return Mcs.DOWNLINK.bytes(commonMcs, blocks);
    }

    /** Counts resource blocks whose subframe has come. */
    void countUsed(Direction direction, int blocks) {
        blocksUsed[direction.ordinal()] += blocks;
    }

    long blocksUsed(Direction direction) {
        return blocksUsed[direction.ordinal()];
    }

    long controlElementsUsed() {
        return controlElementsUsed;
    }

    long uplinkBlocksOffered(long from, long until) {
        return Fdd.sum(from, until, PrachPattern.PERIOD, this::uplinkBlocksIn);
    }

    private static int left(int free, int taken) {
        if (taken > free) {
            throw new IllegalStateException("a subframe is overdrawn: " + taken + " taken of " + free);
        }
        return free - taken;
    }

    private int uplinkBlocksIn(long subframe) {
        return accessChannel.covers(subframe) ? Math.max(0, uplinkBlocks - PrachPattern.BLOCKS) : uplinkBlocks;
    }

    private int slot(long subframe) {
        int slot = (int) (subframe % HORIZON);
        if (uplinkSubframe[slot] != subframe) {
            uplinkSubframe[slot] = subframe;
            uplinkFree[slot] = uplinkBlocksIn(subframe);
        }
        return slot;
    }
}
