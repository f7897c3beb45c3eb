package org.meterwave.radio.nbiot;

import org.apache.commons.math3.special.Erf;
import org.meterwave.radio.cell.LinkBudget;
import org.meterwave.radio.propagation.Decibels;

/** From a device's coupling to its SINRs and its coverage level: Nair's equations 4.2, 4.3, B.1, C.1 and C.2. */
final class LinkModel {
    private static final double CARRIER_HZ = 180_000;
    private static final double SUBCARRIER_HZ = 3750;

    /** The lowest preambleInitialReceivedTargetPower of TS 36.331. */
    private static final double PREAMBLE_SENSITIVITY_DBM = -120;

    private static final double MIDDLING_LOSS_DB = 120;

    private final NbIotRadio radio;
    private final LinkSettings link;
    private final Formats formats;
    private final double downlinkNoiseDbm;
    private final double plainTargetDbm;
    private final double uplinkFloorDbm;
    private final double preambleSpreadDb;

    LinkModel(NbIotRadio radio, Formats formats) {
        this.radio = radio;
        this.link = radio.link();
        this.formats = formats;
        double uplinkNoiseDbm = Decibels.noiseDbm(SUBCARRIER_HZ, link.baseNoiseFigureDb());
        downlinkNoiseDbm = Decibels.noiseDbm(CARRIER_HZ, link.deviceNoiseFigureDb());
        plainTargetDbm = uplinkNoiseDbm + link.targetSnrDb();
        uplinkFloorDbm = link.noiseRiseDb().isPresent()
                ? uplinkNoiseDbm + link.noiseRiseDb().get()
                : Decibels.sum(uplinkNoiseDbm, interferenceDbm());
        preambleSpreadDb = StrictMath.hypot(
                radio.environment().shadowingDb, radio.environment().buildings.deviationDb());
    }

    Reception reception(Coupling coupling) {
        double downlinkDbm = link.basePowerDbm().orElse(radio.deployment().basePowerDbm) - coupling.downlinkLossDb();
        double uplinkDbm = link.devicePowerDbm() - coupling.uplinkLossDb();
        double deviations = (uplinkDbm - PREAMBLE_SENSITIVITY_DBM) / preambleSpreadDb;
        return new Reception(
                downlinkSinrDb(downlinkDbm, coupling),
                downlinkSinrDb(
                        downlinkDbm - (radio.carriers() == 1 ? 0 : radio.deployment().nonAnchorLossDb), coupling),
                uplinkDbm - uplinkFloorDbm,
                targetDbm(coupling.uplinkLossDb()) - uplinkFloorDbm,
                Erf.erfc(deviations / Math.sqrt(2)) / 2);
    }

    LinkBudget budget(Coupling coupling, Reception reception) {
        Tones narrowest = radio.allocation().narrowest();
        double downlinkDb = reception.trafficSinrDb();
        double uplinkDb = reception.uplinkSinrDb(narrowest);
        int mostRepetitions = radio.control().maxRepetitions().get(Level.COUNT - 1);
        boolean covered = Math.max(coupling.downlinkLossDb(), coupling.uplinkLossDb()) <= link.maxCouplingLossDb()
                && formats.control(downlinkDb, mostRepetitions).requiredSinrDb() <= downlinkDb
                && formats.uplink(narrowest).choose(uplinkDb, 1).requiredSinrDb() <= uplinkDb;
        return new LinkBudget(
                coupling.downlinkLossDb(),
                downlinkDb,
                uplinkDb,
                formats.downlink().tbsIndex(downlinkDb),
                Formats.singleToneMcs(formats.uplink(narrowest).tbsIndex(uplinkDb)),
                covered ? radio.randomAccess().levelAt(coupling.downlinkLossDb()) : LinkBudget.OUT_OF_COVERAGE);
    }

    /** If power control makes up for only a part of the loss, the neighbours aim as a middling device does. */
    private double interferenceDbm() {
        Leakage leakage = new Leakage(Layout.Shape.of(radio), link.devicePowerDbm(), targetDbm(MIDDLING_LOSS_DB));
        return Decibels.of(link.neighbourLoad() * leakage.milliwatts());
    }

    /** What power control lets arrive on 3.75 kHz. The broadcast target is for 15 kHz. */
    private double targetDbm(double lossDb) {
        return link.powerControl()
                .receivedDbm(lossDb)
                .map(dbm -> dbm - Tones.ONE.spreadDb)
                .orElse(plainTargetDbm);
    }

    private double downlinkSinrDb(double signalDbm, Coupling coupling) {
        return -Decibels.of(
                Decibels.toLinear(downlinkNoiseDbm - signalDbm) + link.neighbourLoad() * coupling.othersRatio());
    }
}
