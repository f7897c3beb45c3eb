package org.meterwave.cluster;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.testbed.internal.cli.Main;

/** {@code meterwave sweep} for {@code spark-submit}: the same arguments, state and results. */
public final class SparkSweep {
    private SparkSweep() {}

    /** Runs a sweep and exits with its status. */
    public static void main(String[] args) {
        int status;
        try (SparkRunner spark = new SparkRunner()) {
            status = Main.launch(
                    Optional.of(spark),
                    Stream.concat(Stream.of("sweep"), Arrays.stream(args)).toArray(String[]::new));
        }
        // A cluster manager may take even exit(0) for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
