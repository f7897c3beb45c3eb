package org.meterwave.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.meterwave.radio.network.Transport;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;

/** Reports the live heap after the first tenth of a scenario and at its end. Arguments: the file, then settings. */
final class HeapBenchmark {
    private HeapBenchmark() {}

    public static void main(String[] args) {
        ScenarioSource source =
                ScenarioSource.read(Path.of(args[0])).with(List.of(args).subList(1, args.length));
        Path folder = Fork.SCRATCH.resolve("results");
        try (Run emulation = new Run(source, Run.Options.closed(Transport.MEMORY, Optional.of(folder), false))) {
            for (int tenths : new int[] {1, 10}) {
                emulation.world().network().runUntil(emulation.world().endsAt() / 10 * tenths);
                Fork.report(Integer.toString(tenths), leastLiveHeap());
            }
        }
    }

    /** Rows on their way to the database come and go, so this looks a few times while the writer catches up. */
    private static double leastLiveHeap() {
        double least = Double.MAX_VALUE;
        for (int look = 0; look < 4; look++) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
            least = Math.min(least, Fork.liveHeap());
        }
        return least;
    }
}
