package org.meterwave.radio.wimax;

import java.util.stream.IntStream;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.propagation.BlockErrors;
import org.meterwave.radio.propagation.Decibels;
import org.meterwave.radio.propagation.PathLoss;
import org.meterwave.radio.random.RandomStream;

/** From a place to a link budget, and from a link budget to the modulation and the fate of a burst. */
final class LinkModel {
    /** A bit error rate of 10^-6 loses about this share of bursts of a thousand bits. */
    private static final double LOSS_AT_REQUIRED_SNR = 1e-3;

    private static final double REQUIRED_MARGIN_DB = BlockErrors.STEADY_CHANNEL.marginDb(LOSS_AT_REQUIRED_SNR);

    /** Beyond this margin, and six standard deviations of fading, fewer than one burst in 10^9 is lost. */
    private static final double SAFE_MARGIN_DB = 3;

    /** Thermal noise in one megahertz, as the standard's formula for receiver sensitivity rounds it. */
    private static final double NOISE_PER_MHZ_DBM = -114;

    private final WimaxRadio radio;
    private final LinkSettings link;
    private final FrameLayout layout;

    /** What concentrating a device's power on one subchannel gains over spreading it on so many. */
    private final double[] spreadDb;

    /** A modulation and the most slots that may be sent with it. */
    record Format(Mcs mcs, int slots) {
        int bytes() {
            return slots * mcs.slotBytes;
        }
    }

    LinkModel(WimaxRadio radio) {
        this.radio = radio;
        link = radio.link();
        layout = radio.layout();
        spreadDb = IntStream.rangeClosed(0, layout.uplinkSubchannels())
                .mapToDouble(Decibels::of)
                .toArray();
    }

    PathLoss pathLoss(Terminal.Kind kind) {
        return radio.environment()
                .pathLoss(
                        link.frequencyHz(),
                        link.baseStationHeightM(),
                        link.mounting(kind).heightM());
    }

    /** What the antennas gain, less what the walls lose. */
    double netGainDb(Terminal.Kind kind) {
        LinkSettings.Mounting mounting = link.mounting(kind);
        return link.baseStationGainDb() + mounting.gainDb() - mounting.wallsDb();
    }

    double couplingLossDb(Terminal.Kind kind, Position position, RandomStream random) {
        double shadowingDb = random.nextGaussian() * radio.shadowingDb();
        return pathLoss(kind).lossDb(position.distanceM()) + shadowingDb - netGainDb(kind);
    }

    /** The receiver's noise with its implementation loss: over the carrier, or on one uplink subchannel. */
    double noiseDbm(Direction direction) {
        double carrierDbm =
                NOISE_PER_MHZ_DBM + Decibels.of(layout.usedBandwidthHz() / 1e6) + link.implementationLossDb();
        return direction == Direction.DOWNLINK
                ? carrierDbm + link.deviceNoiseFigureDb()
                : carrierDbm + link.baseStationNoiseFigureDb() - spreadDb[layout.uplinkSubchannels()];
    }

    double sinrDb(Terminal.Kind kind, Direction direction, double couplingLossDb) {
        double powerDbm = direction == Direction.DOWNLINK
                ? link.baseStationPowerDbm()
                : link.mounting(kind).powerDbm();
        return powerDbm - couplingLossDb + link.diversityGainDb() - link.noiseRiseDb() - noiseDbm(direction);
    }

    LinkBudget budget(Terminal.Kind kind, double couplingLossDb) {
        double downDb = sinrDb(kind, Direction.DOWNLINK, couplingLossDb);
        double upDb = sinrDb(kind, Direction.UPLINK, couplingLossDb);
        int level = Math.min(downDb, upDb) >= Mcs.QPSK_1_2.requiredSnrDb ? 0 : LinkBudget.OUT_OF_COVERAGE;
        return new LinkBudget(couplingLossDb, downDb, upDb, highestMcs(downDb), highestMcs(upDb), level);
    }

    /**
     * Picks the densest modulation that carries so many bytes, or else the one that carries most. On the uplink a
     * device's power is shared by the subchannels it uses, so a denser modulation reaches over fewer of them.
     *
     * @param slotsInUse what the device already sends in this frame
     */
    Format format(LinkBudget budget, Direction direction, int bytes, int room, int slotsInUse) {
        if (direction == Direction.DOWNLINK) {
            Mcs mcs = Mcs.ALL.get(budget.downlinkMcs());
            return new Format(mcs, Math.min(room, mcs.slotsFor(bytes)));
        }
        Format best = new Format(Mcs.QPSK_1_2, 0);
        for (int index = budget.uplinkMcs(); index >= 0 && best.bytes() < bytes; index--) {
            Mcs mcs = Mcs.ALL.get(index);
            int wanted = Math.min(room, mcs.slotsFor(bytes));
            int slots = Math.min(wanted, slotsWithinPower(budget, mcs, wanted + slotsInUse) - slotsInUse);
            if (slots * mcs.slotBytes > best.bytes()) {
                best = new Format(mcs, slots);
            }
        }
        return best;
    }

    /** The SINR of a burst before fading; on the uplink, when the device sends so many slots in the frame. */
    double burstSinrDb(LinkBudget budget, Direction direction, int slots) {
        return direction == Direction.DOWNLINK
                ? budget.downlinkSinrDb()
                : budget.uplinkSinrDb() - spreadDb[subchannels(slots)];
    }

    /** Whether a burst is so far above its threshold that there is no need to draw its fate. */
    boolean isSafe(Mcs mcs, double sinrDb) {
        return sinrDb - mcs.requiredSnrDb > SAFE_MARGIN_DB + 6 * link.fadingDb();
    }

    double faded(double sinrDb, RandomStream random) {
        return sinrDb + link.fadingDb() * random.nextGaussian();
    }

    static double lossRate(Mcs mcs, double sinrDb) {
        return BlockErrors.STEADY_CHANNEL.rate(sinrDb - mcs.requiredSnrDb + REQUIRED_MARGIN_DB);
    }

    private int slotsWithinPower(LinkBudget budget, Mcs mcs, int wantedSlots) {
        int subchannels = subchannels(wantedSlots);
        while (subchannels > 0 && budget.uplinkSinrDb() - spreadDb[subchannels] < thresholdDb(mcs)) {
            subchannels--;
        }
        return subchannels * layout.slotsPerUplinkSubchannel();
    }

    private int subchannels(int slots) {
        return FrameLayout.ceilDiv(slots, layout.slotsPerUplinkSubchannel());
    }

    private int highestMcs(double sinrDb) {
        int index = link.maxModulation().ordinal();
        while (index > 0 && sinrDb < thresholdDb(Mcs.ALL.get(index))) {
            index--;
        }
        return index;
    }

    private double thresholdDb(Mcs mcs) {
        return mcs.requiredSnrDb + (mcs == Mcs.QPSK_1_2 ? 0 : link.fadeMarginDb());
    }
}
