package org.meterwave.testbed.internal.study;

/** A publication whose results Meterwave sets out to reproduce. */
public interface Study {
    /** The name that {@code validate} takes. */
    String name();

    /** The publication. */
    String citation();

    /** Runs the study's scenarios, and adds a row for each value or ordering that the paper gives. */
    void run(Bench bench);
}
