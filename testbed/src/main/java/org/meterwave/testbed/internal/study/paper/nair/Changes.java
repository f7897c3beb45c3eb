package org.meterwave.testbed.internal.study.paper.nair;

/** The thesis's departures from its baseline, as assignments. It varies only the first coverage level. */
final class Changes {
    private Changes() {}

    static String outage(int percent) {
        return "events.0.outage.share=" + percent + "%";
    }

    static String nprachPeriod(int ms) {
        return "radio.random_access.interval=[" + ms + "ms, 160ms, 320ms]";
    }

    static String attempts(int count) {
        return "radio.random_access.attempts=[" + count + ", 5, 7]";
    }

    /** A search space of so many subframes in every eight. */
    static String npdcch(int subframes) {
        return "radio.control={max_repetitions: [" + subframes + ", 8, 8], period_factor: [" + 8 / subframes
                + ", 1.5, 1.5]}";
    }
}
