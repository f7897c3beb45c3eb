package org.meterwave.radio.nbiot;

/**
 * What the base station believes of a device's downlink SINR. NB-IoT has no channel reports, so the belief starts from
 * the coverage level and follows acknowledgements (Nair's section 4.3.6).
 */
final class Adaptation {
    /** About one MCS. */
    private static final double STEP_DOWN_DB = 1;

    /** Nine successes undo one failure, which settles at a block error rate of 10 %. */
    private static final double STEP_UP_DB = STEP_DOWN_DB / 9;

    private final double ceilingDb;
    private double sinrDb;

    /**
     * Starts at the highest MCS, the middle one, or the lowest sent twice. The last level has no limit to its loss, so
     * there a device that needs more repetitions is taken to be known for it.
     */
    Adaptation(BlockTable table, Level level, Reception reception) {
        ceilingDb = table.thresholdDb(table.maxTbsIndex());
        sinrDb = switch (level.index()) {
            case 0 -> ceilingDb;
            case 1 -> table.thresholdDb(table.maxTbsIndex() / 2);
            default -> Math.min(table.thresholdDb(0) - BlockTable.DOUBLING_DB, reception.anchorSinrDb());
        };
    }

    double sinrDb() {
        return sinrDb;
    }

    void learn(boolean acknowledged) {
        sinrDb = acknowledged ? Math.min(ceilingDb, sinrDb + STEP_UP_DB) : sinrDb - STEP_DOWN_DB;
    }
}
