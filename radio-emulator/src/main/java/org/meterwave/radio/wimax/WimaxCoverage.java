package org.meterwave.radio.wimax;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Terminal;

/**
 * How far a cell reaches at QPSK 1/2: the link budget of Khan's section 3.2.1, over Erceg's path loss.
 *
 * <p>Get one from {@link #of}. Its constructor is Internal, as it grows with each new figure.
 *
 * @param downlink over the whole carrier
 * @param uplink on one subchannel
 * @param radiusM where the median path loss uses up the weaker link
 * @param households within that radius, at the environment's density
 */
public record WimaxCoverage(Budget downlink, Budget uplink, double radiusM, int households) {
    /**
     * One direction's budget. Its constructor is Internal.
     *
     * @param sensitivityDbm the least signal that the receiver decodes
     * @param allowedLossDb the median path loss that it bears, after all gains and margins
     */
    public record Budget(double sensitivityDbm, double allowedLossDb) {}

    /** The coverage for one kind of device, with a margin for shadowing on top of the radio's own margins. */
    public static WimaxCoverage of(WimaxRadio radio, Terminal.Kind kind, double shadowingMarginDb) {
        LinkModel model = new LinkModel(radio);
        double marginsDb = shadowingMarginDb + radio.link().fadeMarginDb();
        Budget downlink = budget(model, kind, Direction.DOWNLINK, marginsDb);
        Budget uplink = budget(model, kind, Direction.UPLINK, marginsDb);
        double radiusM = model.pathLoss(kind).rangeM(Math.min(downlink.allowedLossDb, uplink.allowedLossDb));
        return new WimaxCoverage(downlink, uplink, radiusM, radio.environment().households(radiusM));
    }

    private static Budget budget(LinkModel model, Terminal.Kind kind, Direction direction, double marginsDb) {
        double requiredDb = Mcs.QPSK_1_2.requiredSnrDb;
        double withoutPathLossDb = model.sinrDb(kind, direction, -model.netGainDb(kind));
        return new Budget(model.noiseDbm(direction) + requiredDb, withoutPathLossDb - requiredDb - marginsDb);
    }
}
