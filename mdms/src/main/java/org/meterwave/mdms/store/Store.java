package org.meterwave.mdms.store;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Takes rows for the database, within bounded memory.
 *
 * <p>A fresh store makes its caller wait when the database lags. In virtual time that wait takes no time, so the
 * database's speed cannot change a result. A live store never makes its caller wait: it says that it is behind, and
 * keeps trying until the database is back.
 */
public interface Store {
    /** Starts a new SQLite file. It returns at once: the writer thread loads SQLite and creates the tables. */
    static Store fresh(Path file, int limit) {
        return WritingStore.fresh(file, limit);
    }

    /**
     * Opens or creates a database, migrates it, and tells where an earlier process left off.
     *
     * @throws StoreFailure if it cannot, as when another live store has it open
     */
    static Store live(Location location, int limit, Consumer<Progress> resume) {
        return WritingStore.live(location, limit, resume);
    }

    /** Behaves as a fresh store, and keeps nothing. */
    static Store discarding() {
        return rows -> {};
    }

    /** Adds rows that will be committed in one transaction, and after all that were added before. */
    void add(List<? extends Row> rows);

    /** Runs an action once all rows so far would survive a crash; at once, if the store would not survive it. */
    default void afterCommit(Executor executor, Runnable action) {
        action.run();
    }

    /**
     * Says what to do when, after a new connection, the database has other cursors for some meters than were committed.
     * Until the action has run, cursors of those meters are dropped, as they would pass over what was lost.
     *
     * @param executor the thread that adds rows
     * @param action is given the meters' ids, and what the database has
     */
    default void onStepBack(Executor executor, BiConsumer<Set<String>, Progress> action) {}

    /** Commits, closes the connection, runs a step, and connects again as after a failure. It returns when done. */
    default void reconnect(Runnable meanwhile) {
        meanwhile.run();
    }

    /** Whether the caller should stop asking for data. */
    default boolean isBehind() {
        return false;
    }

    /** Whether the caller should refuse even the data that come unasked. */
    default boolean isFull() {
        return false;
    }

    /** Completes if the store has given up. From then on it takes no rows, and closing it throws. */
    default CompletableFuture<StoreFailure> failure() {
        return new CompletableFuture<>();
    }

    /**
     * Commits what is left.
     *
     * @param patience how long a live store waits for its database
     * @throws StoreFailure if any row was not stored
     */
    default void close(Duration patience) {}
}
