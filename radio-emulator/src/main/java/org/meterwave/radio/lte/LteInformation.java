package org.meterwave.radio.lte;

import static org.meterwave.radio.internal.sib.Field.doubling;
import static org.meterwave.radio.internal.sib.Field.enumerated;
import static org.meterwave.radio.internal.sib.Field.integer;
import static org.meterwave.radio.internal.sib.Field.numbered;

import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.internal.sib.Field;
import org.meterwave.radio.internal.sib.Sib2;
import org.meterwave.radio.internal.sib.SystemInformation;
import org.meterwave.radio.internal.sib.Technology;

/** The keys that SystemInformationBlockType2 gives (TS 36.331 clause 6.3.1). */
final class LteInformation extends SystemInformation {
    private static final String DATA_BARRING = "ac-BarringForMO-Data";
    private static final Field PREAMBLES = numbered(
            "numberOfRA-Preambles",
            "n",
            IntStream.rangeClosed(1, 16).map(n -> 4 * n).toArray());
    private static final Field OCCASIONS_PER_FRAME = enumerated(
            "nB",
            "fourT=4 twoT=2 oneT=1 halfT=1/2 quarterT=1/4"
                    + " oneEighthT=1/8 oneSixteenthT=1/16 oneThirtySecondT=1/32");
    private static final Field BARRING_PERCENT = enumerated(
            "ac-BarringFactor",
            "p00=0 p05=5 p10=10 p15=15 p20=20 p25=25 p30=30 p40=40"
                    + " p50=50 p60=60 p70=70 p75=75 p80=80 p85=85 p90=90 p95=95");

    LteInformation() {
        super(Technology.LTE);
    }

    @Override
    protected void take(Sib2 block) {
        block.set(
                "connection.t300", block.one(numbered("t300", "ms", 100, 200, 300, 400, 600, 1000, 1500, 2000)), "ms");
        List<Double> megahertz = block.all(enumerated("ul-Bandwidth", "n6=1.4 n15=3 n25=5 n50=10 n75=15 n100=20"));
        if (megahertz.isEmpty()) {
            block.remark("SIB2 does not give the bandwidth; set radio.bandwidth to your cell's");
        } else {
            block.set("bandwidth", megahertz.get(0), "MHz");
        }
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
        block.set("paging.cycle", Fdd.PER_FRAME * block.one(doubling("defaultPagingCycle", "rf", 32, 256)), "ms");
        block.setNearest("paging.occasions_per_frame", block.one(OCCASIONS_PER_FRAME), 1, 4);
        block.set("link.p0", block.one(integer("p0-NominalPUSCH")), "dBm");
        block.set("link.alpha", block.one(Field.alpha("alpha")), "");
        block.within(DATA_BARRING, BARRING_PERCENT).ifPresent(percent -> {
            block.set("barring.factor", percent, "%");
            block.set("barring.meters_only", "false");
        });
        block.within(DATA_BARRING, doubling("ac-BarringTime", "s", 4, 512))
                .ifPresent(seconds -> block.set("barring.time", seconds, "s"));
    }
}
