package org.meterwave.radio.lte;

import static org.meterwave.radio.internal.sib.Field.integer;
import static org.meterwave.radio.internal.sib.Field.numbered;

import java.util.stream.IntStream;
import org.meterwave.radio.internal.sib.Field;
import org.meterwave.radio.internal.sib.LteFields;
import org.meterwave.radio.internal.sib.Sib2;
import org.meterwave.radio.internal.sib.SystemInformation;
import org.meterwave.radio.internal.sib.Technology;

/** The keys that SystemInformationBlockType2 gives (TS 36.331 clause 6.3.1). */
final class LteInformation extends SystemInformation {

    private static final Field PREAMBLES = numbered(
            "numberOfRA-Preambles",
            "n",
            IntStream.rangeClosed(1, 16).map(n -> 4 * n).toArray());

    LteInformation() {
        super(Technology.LTE);
    }

    @Override
    protected void take(Sib2 block) {
        block.set("connection.t300", block.one(LteFields.T300), "ms");
        LteFields.takeBandwidth(block);
        block.set("random_access.configuration", block.one(integer("prach-ConfigIndex")), "");
        block.set("random_access.preambles", block.one(PREAMBLES), "");
        block.set("random_access.attempts", block.one(Field.preambleTransMax("preambleTransMax")), "");
        block.set(
                "random_access.response_window",
                block.one(numbered("ra-ResponseWindowSize", "sf", 2, 3, 4, 5, 6, 7, 8, 10)),
                "ms");
        block.set(
                "random_access.contention_timer",
                block.one(numbered("mac-ContentionResolutionTimer", "sf", 8, 16, 24, 32, 40, 48, 56, 64)),
                "ms");
        block.set("paging.cycle", Fdd.PER_FRAME * block.one(LteFields.PAGING_FRAMES), "ms");
        block.setNearest("paging.occasions_per_frame", block.one(LteFields.OCCASIONS_PER_FRAME), 1, 4);
        LteFields.takePowerAndBarring(block);
    }
}
