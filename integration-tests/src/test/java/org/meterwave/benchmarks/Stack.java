package org.meterwave.benchmarks;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** A server that listens on loopback, and the client that goes with it. Each is driven as suits it best. */
interface Stack {
    /** What is read. OpenIEC61850 cannot read anything larger than a data object. */
    String OBJECT = "TEMPLATEMET/MMXN1.Watt";

    /** Opens an association, and returns what starts an endless series of reads on it, one after the other. */
    Runnable prepareReads(Tally tally) throws Exception;

    /** Starts an endless series of associations, each closed as soon as it stands. */
    void keepAssociating(Tally tally);

    /** Counts what is done, and holds the work still between its turns. Any failure spoils the measurement. */
    final class Tally {
        private final LongAdder done = new LongAdder();
        private final CompletableFuture<Void> failure = new CompletableFuture<>();
        private final CompletableFuture<Void> start = new CompletableFuture<>();
        private volatile CompletableFuture<Void> turn = CompletableFuture.allOf();

        /** Holds a thread back until the first turn, or it would starve whoever starts the rest. */
        void awaitStart() {
            start.join();
        }

        /** Stops the work until its next turn. */
        void hold() {
            turn = new CompletableFuture<>();
        }

        void done() {
            done.increment();
            turn.join();
        }

        void failed(Throwable cause) {
            failure.completeExceptionally(cause);
        }

        /** Lets the work go on for a time, and gives its rate. What waited finishes in a rush, which is left out. */
        double perSecond(Duration over) {
            start.complete(null);
            turn.complete(null);
            pass(over.dividedBy(4));
            long startedAt = System.nanoTime();
            long before = done.sum();
            pass(over);
            double rate = (double) (done.sum() - before) * 1e9 / (double) (System.nanoTime() - startedAt);
            hold();
            return rate;
        }

        private void pass(Duration time) {
            failure.copy()
                    .completeOnTimeout(null, time.toNanos(), TimeUnit.NANOSECONDS)
                    .join();
        }
    }
}
