package org.meterwave.radio.ltem;

import static org.meterwave.radio.internal.sib.Field.doubling;
import static org.meterwave.radio.internal.sib.Field.enumerated;
import static org.meterwave.radio.internal.sib.Field.integer;
import static org.meterwave.radio.internal.sib.Field.numbered;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.internal.sib.Field;
import org.meterwave.radio.internal.sib.LteFields;
import org.meterwave.radio.internal.sib.Sib2;
import org.meterwave.radio.internal.sib.SystemInformation;
import org.meterwave.radio.internal.sib.Technology;

/** The keys that SIB2 gives for bandwidth-reduced devices (TS 36.331 clause 6.3). */
final class LteMInformation extends SystemInformation {
    /** The code n of an RSRP-Range begins at n - 141 dBm (TS 36.133 Table 9.1.4-1). */
    private static final int RSRP_OFFSET_DB = 141;

    /** The most repetitions in modes A and B where the cell names none: TS 36.213 Tables 8-2b and 8-2c. */
    private static final double USUAL_A = 8;

    private static final double USUAL_B = 512;

    private static final Field ATTEMPTS = numbered("maxNumPreambleAttemptCE-r13", "n", 3, 4, 5, 6, 7, 8, 10);

    private static final Field CONFIGURATION = integer("prach-ConfigIndex-r13");

    LteMInformation() {
        super(Technology.LTE_M);
    }

    @Override
    protected void take(Sib2 block) {
        // The plain T300 follows all the other fields that are needed, so it shows first that the block is whole.
        double plainMs = block.one(LteFields.T300);
        block.set(
                "connection.t300",
                orElse(block, numbered("t300-v1310", "ms", 2500, 3000, 3500, 4000, 5000, 6000, 8000, 10_000), plainMs),
                "ms");
        LteFields.takeBandwidth(block);
        takeAccess(block);
        block.set("grants.uplink_repetitions", repetitions(block, "pusch", 8, 16, 32), "");
        block.set("grants.downlink_repetitions", repetitions(block, "pdsch", 16, 32), "");
        double frames = block.one(LteFields.PAGING_FRAMES);
        double perFrame = orElse(
                block,
                enumerated("nB-v1310", "one64thT=1/64 one128thT=1/128 one256thT=1/256"),
                block.one(LteFields.OCCASIONS_PER_FRAME));
        block.set("paging.cycle", 10 * frames, "ms");
        block.setNearest("paging.occasions", frames * perFrame, 1, 256);
        block.set("paging.max_repetitions", block.one(doubling("mpdcch-NumRepetition-Paging-r13", "r", 1, 256)), "");
        LteFields.takePowerAndBarring(block);
    }

    private static void takeAccess(Sib2 block) {
        int levels = Math.max(1, block.all(CONFIGURATION).size());
        block.set("random_access.configuration", block.each(CONFIGURATION, levels), "");
        double referenceDbm = block.one(integer("referenceSignalPower"));
        // A cell may list thresholds for levels that it does not have.
        List<Double> lossesDb = block.all(integer("rsrp-ThresholdsPrachInfoList-r13")).stream()
                .limit(levels - 1L)
                .map(code -> referenceDbm - (code - RSRP_OFFSET_DB))
                .toList();
        block.set("random_access.level_thresholds", lossesDb, "dB");
        List<Double> first = block.each(integer("firstPreamble-r13"), levels);
        List<Double> last = block.each(integer("lastPreamble-r13"), levels);
        block.set(
                "random_access.preambles",
                IntStream.range(0, levels)
                        .mapToObj(level -> last.get(level) - first.get(level) + 1)
                        .toList(),
                "");
        block.set(
                "random_access.repetitions",
                block.each(doubling("numRepetitionPerPreambleAttempt-r13", "n", 1, 128), levels),
                "");
        double total = block.one(Field.preambleTransMax("preambleTransMax-CE-r13"));
        block.set("random_access.total_attempts", total, "");
        // A level that names no limit of its own keeps a device for all its attempts.
        block.set(
                "random_access.attempts",
                block.all(ATTEMPTS).isEmpty() ? Collections.nCopies(levels, total) : block.each(ATTEMPTS, levels),
                "");
        block.set(
                "random_access.control_repetitions",
                block.each(doubling("mpdcch-NumRepetition-RA-r13", "r", 1, 256), levels),
                "");
        block.within(
                        "mpdcch-startSF-CSS-RA-r13",
                        enumerated("fdd-r13", "v1=1 v1dot5=1.5 v2=2 v2dot5=2.5 v4=4 v5=5 v8=8 v10=10"))
                .ifPresent(factor -> block.set("random_access.control_period_factor", factor, ""));
        block.set(
                "random_access.response_window",
                block.each(numbered("ra-ResponseWindowSize-r13", "sf", 20, 50, 80, 120, 180, 240, 320, 400), levels),
                "ms");
        block.set(
                "random_access.contention_timer",
                block.each(
                        numbered("mac-ContentionResolutionTimer-r13", "sf", 80, 100, 120, 160, 200, 240, 480, 960),
                        levels),
                "ms");
    }

    private static List<Double> repetitions(Sib2 block, String channel, int... ofModeA) {
        String name = channel + "-maxNumRepetitionCEmode";
        return List.of(
                orElse(block, numbered(name + "A-r13", "r", ofModeA), USUAL_A),
                orElse(block, numbered(name + "B-r13", "r", 192, 256, 384, 512, 768, 1024, 1536, 2048), USUAL_B));
    }

    private static double orElse(Sib2 block, Field field, double absent) {
        return block.all(field).stream().findFirst().orElse(absent);
    }
}
