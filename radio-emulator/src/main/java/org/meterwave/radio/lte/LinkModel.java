package org.meterwave.radio.lte;

import java.util.stream.IntStream;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Mcs;
import org.meterwave.radio.lte.phy.RrcMessage;
import org.meterwave.radio.propagation.Decibels;

/** From coupling loss to SINR, from SINR to MCS, and from MCS to the transport block that suits a backlog. */
final class LinkModel {
    /** What Msg3 takes at MCS 0, and so the least that an uplink subframe must be able to offer. */
    static final int MAX_REQUEST_BLOCKS = 3;

    /** Of paging and Msg2, which go to devices whose channel is not known. A device must be able to decode it. */
    private static final int COMMON_MCS = 2;

    /** The lowest that fits Msg3 into one resource block. A device must reach it, and no grant goes below it. */
    private static final int MIN_UPLINK_MCS = 4;

    /** The SINR from which 1, 2 and 4 control channel elements carry a grant; below the last it takes 8. */
    private static final double[] AGGREGATION_DB = {5, 1, -2};

    /** The common search space has no smaller aggregation level (TS 36.213 Table 9.1.1-1). */
    private static final int COMMON_CONTROL_ELEMENTS = 4;

    /** Uplink grants are products of 2, 3 and 5 resource blocks (TS 36.211 clause 5.3.3). */
    private static final int[] UPLINK_WIDTHS = IntStream.rangeClosed(1, 100)
            .filter(blocks -> 64 * 81 * 25 % blocks == 0)
            .toArray();

    private static final double[] SPREAD_DB =
            IntStream.rangeClosed(0, 100).mapToDouble(Decibels::of).toArray();

    private final LinkSettings link;
    private final GrantSettings grants;
    private final Carrier carrier;
    private final int fixedMcs;

    private final double baseNoiseDbm;

    LinkModel(LteRadio radio) {
        link = radio.link();
        grants = radio.grants();
        carrier = radio.carrier();
        fixedMcs = link.mcs().orElse(Mcs.NONE);
        baseNoiseDbm = link.site().baseNoiseDbm();
    }

    Reception reception(double couplingLossDb, double interference) {
        double downlinkDb = link.site().downlinkSinrDb(carrier, couplingLossDb, interference);
        double fullPowerDb = link.site().devicePowerDbm() - couplingLossDb - baseNoiseDbm;
        // Where the broadcast target is too low for any grant, the base station's power commands make up for it.
        double controlledDb = link.site()
                .powerControl()
                .receivedDbm(couplingLossDb)
                .map(dbm -> Math.max(dbm - baseNoiseDbm, Mcs.UPLINK.thresholdDb(MIN_UPLINK_MCS)))
                .orElse(Double.POSITIVE_INFINITY);
        double uplinkDb = Math.min(fullPowerDb, controlledDb);
        boolean covered = downlinkDb >= Mcs.DOWNLINK.thresholdDb(COMMON_MCS)
                && uplinkDb >= Mcs.UPLINK.thresholdDb(MIN_UPLINK_MCS);
        int layers = link.mimo() && downlinkRate(downlinkDb, 2) > downlinkRate(downlinkDb, 1) ? 2 : 1;
        double layerDb = downlinkDb - SPREAD_DB[layers];
        int downlinkMcs = fixedOr(Math.max(0, Mcs.DOWNLINK.best(layerDb, Mcs.MAX)));
        int uplinkMcs = fixedOr(Math.max(0, Mcs.UPLINK.best(uplinkDb, link.maxUplinkMcs())));
        return new Reception(
                new LinkBudget(
                        couplingLossDb,
                        downlinkDb,
                        uplinkDb,
                        downlinkMcs,
                        uplinkMcs,
                        covered ? 0 : LinkBudget.OUT_OF_COVERAGE),
                fullPowerDb,
                controlledDb,
                layers,
                layerDb - Mcs.DOWNLINK.thresholdDb(downlinkMcs),
                grants.controlElements().orElseGet(() -> controlElements(downlinkDb)));
    }

    /** The smallest downlink block that holds so many bytes, or the largest that the free resource blocks allow. */
    Format downlink(Reception reception, int bytes, int free) {
        int mcs = reception.budget().downlinkMcs();
        int layers = reception.layers();
        int blocks = Mcs.DOWNLINK.blocksFor(mcs, (bytes + layers - 1) / layers, free);
        return new Format(blocks, layers * Mcs.DOWNLINK.bytes(mcs, blocks), reception.downlinkMarginDb());
    }

    /** The same for the uplink, where a wider grant spreads the device's power, and may need a lower MCS. */
    Format uplink(Reception reception, int bytes, int free) {
        int limit = Math.min(free, grants.maxUplinkBlocks());
        int mcs = reception.budget().uplinkMcs();
        int bestMcs = mcs;
        int bestBlocks = 1;
        int bestBytes = Mcs.UPLINK.bytes(mcs, 1);
        for (int i = 1; bestBytes < bytes && i < UPLINK_WIDTHS.length && UPLINK_WIDTHS[i] <= limit; i++) {
            int blocks = UPLINK_WIDTHS[i];
            if (fixedMcs == Mcs.NONE) {
                mcs = Mcs.UPLINK.best(uplinkSinrDb(reception, blocks), mcs);
                if (mcs < MIN_UPLINK_MCS) {
                    break;
                }
            }
            if (Mcs.UPLINK.bytes(mcs, blocks) > bestBytes) {
                bestMcs = mcs;
                bestBlocks = blocks;
                bestBytes = Mcs.UPLINK.bytes(mcs, blocks);
            }
        }
        return uplinkAt(reception, bestMcs, bestBlocks);
    }

    /** The grant that Msg2 carries. */
    Format connectionRequest(Reception reception) {
        return uplinkAt(reception, fixedOr(MIN_UPLINK_MCS), connectionRequestBlocks());
    }

    int connectionRequestBlocks() {
        return Mcs.UPLINK.blocksFor(fixedOr(MIN_UPLINK_MCS), RrcMessage.CONNECTION_REQUEST.bytes(), carrier.blocks());
    }

    int commonMcs() {
        return fixedOr(COMMON_MCS);
    }

    int commonControlElements() {
        return grants.controlElements().orElse(COMMON_CONTROL_ELEMENTS);
    }

    private static Format uplinkAt(Reception reception, int mcs, int blocks) {
        double sinrDb = uplinkSinrDb(reception, blocks);
        return new Format(blocks, Mcs.UPLINK.bytes(mcs, blocks), sinrDb - Mcs.UPLINK.thresholdDb(mcs));
    }

    private static double uplinkSinrDb(Reception reception, int blocks) {
        return Math.min(reception.fullPowerSinrDb() - SPREAD_DB[blocks], reception.controlledSinrDb());
    }

    private int downlinkRate(double sinrDb, int layers) {
        double layerDb = sinrDb - SPREAD_DB[layers];
        int mcs = fixedOr(Mcs.DOWNLINK.best(layerDb, Mcs.MAX));
        boolean works = mcs != Mcs.NONE && layerDb >= Mcs.DOWNLINK.thresholdDb(mcs);
        return works ? layers * Mcs.DOWNLINK.bytes(mcs, carrier.blocks()) : 0;
    }

    private int controlElements(double sinrDb) {
        int level = 0;
        while (level < AGGREGATION_DB.length && sinrDb < AGGREGATION_DB[level]) {
            level++;
        }
        return Math.min(1 << level, Integer.highestOneBit(carrier.controlElements()));
    }

    private int fixedOr(int adapted) {
        return fixedMcs == Mcs.NONE ? adapted : fixedMcs;
    }
}
