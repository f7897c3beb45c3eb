package org.meterwave.mdms;

import java.time.Instant;

/**
 * What the MDMS has come to believe about a part of the grid. When a substation is out, so is each of its feeders, and
 * each has its own conclusion.
 *
 * @param verdict the belief
 * @param substation the substation's name in the meter list; empty if the list gives none
 * @param feeder the feeder's name, or empty if this is about the whole substation
 * @param since when the outage began, by the earliest last gasp
 * @param concludedAt when the MDMS came to this belief
 * @param lastGasps how many last gasps it had from there by then
 * @param transformer the transformer's name, or empty if this is about the whole feeder or substation
 */
public record OutageConclusion(
        Verdict verdict,
        String substation,
        String feeder,
        Instant since,
        Instant concludedAt,
        int lastGasps,
        String transformer) {
    /** A conclusion about a feeder or a substation. */
    public OutageConclusion(
            Verdict verdict, String substation, String feeder, Instant since, Instant concludedAt, int lastGasps) {
        this(verdict, substation, feeder, since, concludedAt, lastGasps, "");
    }

    /** A belief about a transformer, a feeder or a substation. */
    public enum Verdict {
        /** It has lost power. */
        OUT,
        /** A meter there was polled, and has power again. */
        RESTORED,
        /** A meter there was polled, and never lost power: the fault lies further down. */
        WITHDRAWN
    }
}
