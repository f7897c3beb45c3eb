package org.meterwave.testbed.internal.output;

/** How a run's clock went. */
public enum Pace {
    VIRTUAL,
    REAL_TIME,
    /** In real time, and so late that clients saw more delay than the results show. */
    LATE,
    /** The same, where the user has asked for that to fail the run. */
    TOO_LATE,
    /** On either clock, where the program under test did not see the scenario through. */
    CUT_SHORT;

    static final String DESERTED = "the program did not see the scenario through";

    static final String WARNING =
            "the emulator ran late, so clients saw more delay than these results show; timing.json says how much";

    boolean failsTheRun() {
        return this == TOO_LATE || this == CUT_SHORT;
    }

    boolean isLate() {
        return this == LATE || this == TOO_LATE;
    }
}
