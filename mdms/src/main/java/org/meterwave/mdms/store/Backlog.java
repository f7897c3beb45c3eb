package org.meterwave.mdms.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;

/** The rows between the event loop and the writer thread. Rows that are added together leave together. */
final class Backlog {
    /** How long rows gather before a small batch is written. */
    private static final Duration LINGER = Duration.ofMillis(200);

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final int batchRows;
    private Batch gathering = new Batch();
    private volatile int unwritten;
    private volatile boolean closed;

    /** The rows of one transaction, and what waits for its commit. */
    record Batch(List<Row> rows, List<Runnable> waiters) {
        Batch() {
            this(new ArrayList<>(), new ArrayList<>());
        }
    }

    Backlog(int batchRows) {
        this.batchRows = batchRows;
    }

    /** How many rows are not committed yet. */
    int unwritten() {
        return unwritten;
    }

    boolean isClosed() {
        return closed;
    }

    /** Adds rows, first waiting until fewer than a limit are unwritten. Returns false if it is closed. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Written under the lock; volatile for those who only read.
    boolean add(List<? extends Row> rows, int limit) {
        lock.lock();
        try {
            while (unwritten >= limit && !closed) {
                changed.awaitUninterruptibly();
            }
            if (closed) {
                return false;
            }
            gathering.rows().addAll(rows);
            unwritten += rows.size();
            if (gathering.rows().size() >= batchRows) {
                changed.signalAll();
            }
            return true;
        } finally {
            lock.unlock();
        }
    }

    /** Drops rows that have not been taken yet. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Written under the lock.
    void removeIf(Predicate<Row> unwanted) {
        change(() -> {
            int before = gathering.rows().size();
            gathering.rows().removeIf(unwanted);
            unwritten -= before - gathering.rows().size();
        });
    }

    void addWaiter(Runnable waiter) {
        change(() -> gathering.waiters().add(waiter));
    }

    /** Takes all that has gathered, which may be nothing. */
    Batch take() throws InterruptedException {
        lock.lock();
        try {
            long nanos = LINGER.toNanos();
            while (nanos > 0
                    && !closed
                    && gathering.rows().size() < batchRows
                    && gathering.waiters().isEmpty()) {
                nanos = changed.awaitNanos(nanos);
            }
            Batch taken = gathering;
            gathering = new Batch();
            return taken;
        } finally {
            lock.unlock();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Written under the lock.
    void written(Batch batch) {
        change(() -> unwritten -= batch.rows().size());
    }

    void close() {
        change(() -> closed = true);
    }

    private void change(Runnable change) {
        lock.lock();
        try {
            change.run();
            changed.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
