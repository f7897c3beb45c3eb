package org.meterwave.radio.internal.sib;

import static org.meterwave.radio.internal.sib.Field.doubling;
import static org.meterwave.radio.internal.sib.Field.enumerated;
import static org.meterwave.radio.internal.sib.Field.integer;

import java.util.List;

/** The fields of SIB2 that mean the same to LTE and to LTE-M (TS 36.331 clause 6.3.1). */
public final class LteFields {
    /** In milliseconds. */
    public static final Field T300 = Field.numbered("t300", "ms", 100, 200, 300, 400, 600, 1000, 1500, 2000);

    /** The paging cycle, in frames. */
    public static final Field PAGING_FRAMES = doubling("defaultPagingCycle", "rf", 32, 256);

    /** The paging occasions in a frame. */
    public static final Field OCCASIONS_PER_FRAME = enumerated(
            "nB",
            "fourT=4 twoT=2 oneT=1 halfT=1/2 quarterT=1/4"
                    + " oneEighthT=1/8 oneSixteenthT=1/16 oneThirtySecondT=1/32");

    private static final String DATA_BARRING = "ac-BarringForMO-Data";
    private static final Field BARRING_PERCENT = enumerated(
            "ac-BarringFactor",
            "p00=0 p05=5 p10=10 p15=15 p20=20 p25=25 p30=30 p40=40"
                    + " p50=50 p60=60 p70=70 p75=75 p80=80 p85=85 p90=90 p95=95");

    private LteFields() {}

    /** Sets {@code bandwidth}, or says that the block does not give it. */
    public static void takeBandwidth(Sib2 block) {
        List<Double> megahertz = block.all(enumerated("ul-Bandwidth", "n6=1.4 n15=3 n25=5 n50=10 n75=15 n100=20"));
        if (megahertz.isEmpty()) {
            block.remark("SIB2 does not give the bandwidth; set radio.bandwidth to your cell's");
        } else {
            block.set("bandwidth", megahertz.get(0), "MHz");
        }
    }

    /** Sets the uplink's power control, and barring if the cell has any. */
    public static void takePowerAndBarring(Sib2 block) {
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
