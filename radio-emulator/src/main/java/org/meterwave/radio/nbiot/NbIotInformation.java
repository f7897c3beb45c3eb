package org.meterwave.radio.nbiot;

import static org.meterwave.radio.internal.sib.Field.doubling;
import static org.meterwave.radio.internal.sib.Field.enumerated;
import static org.meterwave.radio.internal.sib.Field.integer;
import static org.meterwave.radio.internal.sib.Field.numbered;

import java.util.List;
import org.meterwave.radio.internal.sib.Field;
import org.meterwave.radio.internal.sib.Sib2;
import org.meterwave.radio.internal.sib.SystemInformation;
import org.meterwave.radio.internal.sib.Technology;

/** The keys that SystemInformationBlockType2-NB gives (TS 36.331 clause 6.7.3). */
final class NbIotInformation extends SystemInformation {
    /** The code n of an RSRP-Range begins at n - 141 dBm (TS 36.133 Table 9.1.4-1). */
    private static final int RSRP_OFFSET_DB = 141;

    private static final Field PERIODICITY =
            numbered("nprach-Periodicity-r13", "ms", 40, 80, 160, 240, 320, 640, 1280, 2560);
    private static final Field OPEN_TO_CONTENTION = numbered(
            "nprach-NumCBRA-StartSubcarriers-r13", "n", 8, 10, 11, 12, 20, 22, 23, 24, 32, 34, 35, 36, 40, 44, 46, 48);
    private static final Field OCCASIONS_PER_FRAME = enumerated(
            "nB-r13",
            "fourT=4 twoT=2 oneT=1 halfT=1/2 quarterT=1/4 one8thT=1/8 one16thT=1/16 one32ndT=1/32"
                    + " one64thT=1/64 one128thT=1/128 one256thT=1/256 one512thT=1/512 one1024thT=1/1024");

    NbIotInformation() {
        super(Technology.NB_IOT);
    }

    @Override
    protected void take(Sib2 block) {
        // This field follows all the others that are needed, so it shows first that the block is whole.
        block.set(
                "connection.t300",
                block.one(numbered("t300-r13", "ms", 2500, 4000, 6000, 10_000, 15_000, 25_000, 40_000, 60_000)),
                "ms");
        int levels = block.all(PERIODICITY).size();
        if (levels > 0 && levels != Level.COUNT) {
            throw block.refusal("this cell has " + levels
                    + " of the three coverage levels that the model needs; give its values as keys of"
                    + " random_access and control instead");
        }
        takeAccess(block);
        eachLevel(block, "control.max_repetitions", doubling("npdcch-NumRepetitions-RA-r13", "r", 1, 2048), "");
        eachLevel(
                block,
                "control.period_factor",
                enumerated("npdcch-StartSF-CSS-RA-r13", "v1dot5=1.5 v2=2 v4=4 v8=8 v16=16 v32=32 v48=48 v64=64"),
                "");
        eachLevel(
                block,
                "control.offset",
                enumerated("npdcch-Offset-RA-r13", "zero=0 oneEighth=1/8 oneFourth=1/4 threeEighth=3/8"),
                "");
        double frames = block.one(doubling("defaultPagingCycle-r13", "rf", 128, 1024));
        block.set("paging.cycle", 10 * frames, "ms");
        block.setNearest("paging.occasions", frames * block.one(OCCASIONS_PER_FRAME), 1, 128);
        block.set("paging.max_repetitions", block.one(doubling("npdcch-NumRepetitionPaging-r13", "r", 1, 2048)), "");
        block.set("link.p0", block.one(integer("p0-NominalNPUSCH-r13")), "dBm");
        block.set("link.alpha", block.one(Field.alpha("alpha-r13")), "");
    }

    private static void takeAccess(Sib2 block) {
        eachLevel(block, "random_access.interval", PERIODICITY, "ms");
        double referenceDbm = block.one(integer("nrs-Power-r13"));
        List<Double> lossesDb = block.each(integer("rsrp-ThresholdsPrachInfoList-r13"), Level.COUNT - 1).stream()
                .map(code -> referenceDbm - (code - RSRP_OFFSET_DB))
                .toList();
        block.set("random_access.level_thresholds", lossesDb, "dB");
        eachLevel(block, "random_access.start", doubling("nprach-StartTime-r13", "ms", 8, 1024), "ms");
        eachLevel(
                block, "random_access.repetitions", doubling("numRepetitionsPerPreambleAttempt-r13", "n", 1, 128), "");
        eachLevel(block, "random_access.subcarriers", numbered("nprach-NumSubcarriers-r13", "n", 12, 24, 36, 48), "");
        eachLevel(
                block,
                "random_access.first_subcarrier",
                numbered("nprach-SubcarrierOffset-r13", "n", 0, 12, 24, 36, 2, 18, 34),
                "");
        if (!block.all(OPEN_TO_CONTENTION).isEmpty()) {
            eachLevel(block, "random_access.contention_subcarriers", OPEN_TO_CONTENTION, "");
        }
        eachLevel(
                block,
                "random_access.attempts",
                numbered("maxNumPreambleAttemptCE-r13", "n", 3, 4, 5, 6, 7, 8, 10),
                "");
        block.set("random_access.total_attempts", block.one(Field.preambleTransMax("preambleTransMax-CE-r13")), "");
        eachLevel(
                block,
                "random_access.response_window",
                numbered("ra-ResponseWindowSize-r13", "pp", 2, 3, 4, 5, 6, 7, 8, 10),
                "");
        eachLevel(
                block,
                "random_access.contention_timer",
                numbered("mac-ContentionResolutionTimer-r13", "pp", 1, 2, 3, 4, 8, 16, 32, 64),
                "");
    }

    private static void eachLevel(Sib2 block, String key, Field field, String unit) {
        block.set(key, block.each(field, Level.COUNT), unit);
    }
}
