package org.meterwave.radio.ltem;

import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.internal.threegpp.Subframes;
import org.meterwave.radio.lte.phy.Carrier;
import org.meterwave.radio.lte.phy.Mcs;
import org.meterwave.radio.lte.phy.SiteSettings;
import org.meterwave.radio.propagation.Decibels;

/** From coupling loss to SINR, and from SINR to what a device's link allows. */
final class LinkModel {
    /** Power commands lift a device to this MCS where the broadcast target is too low for it, as on LTE. */
    private static final int MIN_UPLINK_MCS = 4;

    /** A copy of each broadcast signal comes this often, and needs as much as MCS 0; assumptions. */
    private static final int COPY_EVERY_MS = 10;

    /** The periods of the synchronisation signals, the master block and SIB1-BR (TS 36.331 clause 5.2.1.2). */
    private static final int SYNCHRONISATION_MS = 10;

    private static final int MASTER_BLOCK_MS = 40;
    private static final int FIRST_BLOCK_MS = 80;

    private final SiteSettings site;
    private final Carrier carrier;
    private final AccessSettings access;
    private final List<Level> levels;

    LinkModel(LteMRadio radio, List<Level> levels) {
        site = radio.link().site();
        carrier = Carrier.of(radio.bandwidthHz());
        access = radio.randomAccess();
        this.levels = levels;
    }

    /** How long a device takes to read the master block, and after a sleep also to synchronise and to read SIB1-BR. */
    static long broadcastTime(Reception reception, boolean afterSleep) {
        long neededMs = COPY_EVERY_MS
                * (long) Math.ceil(Decibels.toLinear(Mcs.DOWNLINK.thresholdDb(0) - reception.downlinkSinrDb()));
        IntStream periods = afterSleep
                ? IntStream.of(SYNCHRONISATION_MS, MASTER_BLOCK_MS, FIRST_BLOCK_MS)
                : IntStream.of(MASTER_BLOCK_MS);
        return Subframes.start(
                periods.mapToLong(period -> Subframes.next(neededMs, period, 0)).sum());
    }

    Reception reception(double lossDb, double interference) {
        double noiseDbm = site.baseNoiseDbm();
        return new Reception(
                site.downlinkSinrDb(carrier, lossDb, interference),
                site.devicePowerDbm() - lossDb - noiseDbm,
                site.powerControl()
                        .receivedDbm(lossDb)
                        .map(dbm -> Math.max(dbm - noiseDbm, Mcs.UPLINK.thresholdDb(MIN_UPLINK_MCS)))
                        .orElse(Double.POSITIVE_INFINITY));
    }

    /** A device is covered if its own level serves it, or one that it can move on to. */
    LinkBudget budget(double lossDb, Reception reception) {
        int level = access.levelAt(lossDb);
        boolean covered = levels.stream().skip(level).anyMatch(each -> each.serves(reception));
        Mode mode = Mode.of(level);
        double uplinkDb = reception.uplinkSinrDb(mode, 1);
        return new LinkBudget(
                lossDb,
                reception.downlinkSinrDb(),
                uplinkDb,
                Math.max(0, Mcs.DOWNLINK.best(reception.downlinkSinrDb(), Formats.maxMcs(mode, Direction.DOWNLINK))),
                Math.max(0, Mcs.UPLINK.best(uplinkDb, Formats.maxMcs(mode, Direction.UPLINK))),
                covered ? level : LinkBudget.OUT_OF_COVERAGE);
    }
}
