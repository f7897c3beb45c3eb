package org.meterwave.mdms.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes rows on the event loop and commits them in batches on a thread of its own. */
final class WritingStore implements Store {
    private static final Logger LOG = LoggerFactory.getLogger(WritingStore.class);
    private static final int BATCH_ROWS = 8192;
    private static final Duration RETRY_PAUSE = Duration.ofMillis(250);

    private final Location location;
    private final boolean live;
    private final int limit;
    private final Backlog backlog;
    private final BatchWriter writer;
    private final Thread thread = new Thread(this::run, "mdms-store");
    private final CompletableFuture<StoreFailure> failure = new CompletableFuture<>();
    private volatile @Nullable String trouble;
    private @Nullable LockFile lockFile;

    private WritingStore(Location location, boolean live, int limit) {
        this.location = location;
        this.live = live;
        this.limit = limit;
        this.backlog = new Backlog(Math.min(BATCH_ROWS, (limit + 1) / 2));
        this.writer = new BatchWriter(location);
        thread.setDaemon(true);
    }

    static Store fresh(Path file, int limit) {
        WritingStore store = new WritingStore(Location.scratch(file), false, limit);
        store.thread.start();
        return store;
    }

    static Store live(Location location, int limit, Consumer<Progress> resume) {
        WritingStore store = new WritingStore(location, true, limit);
        try {
            store.claim();
            Schema.flyway(location).load().migrate();
            resume.accept(Progress.recover(store.writer.connection()));
        } catch (SQLException | IOException | FlywayException | IllegalArgumentException e) {
            store.writer.close();
            store.unlock();
            throw location.failure("open", e);
        }
        store.thread.start();
        return store;
    }

    /** Becomes the only writer. It comes first, as migrating and recovering would spoil another's work. */
    private void claim() throws SQLException, IOException {
        if (location.isSqlite()) {
            lockFile = LockFile.take(location);
        } else {
            writer.connection();
        }
    }

    private void unlock() {
        if (lockFile != null) {
            lockFile.close();
            lockFile = null;
        }
    }

    @Override
    public void add(List<? extends Row> rows) {
        if (!backlog.add(rows, live ? Integer.MAX_VALUE : limit) && !failure.isDone()) {
            throw new IllegalStateException("the store is closed");
        }
    }

    @Override
    public void afterCommit(Executor executor, Runnable action) {
        if (live) {
            backlog.addWaiter(() -> executor.execute(action));
        } else {
            action.run();
        }
    }

    @Override
    public boolean isBehind() {
        return live && backlog.unwritten() >= limit;
    }

    @Override
    public boolean isFull() {
        return live && backlog.unwritten() >= 2L * limit;
    }

    @Override
    public CompletableFuture<StoreFailure> failure() {
        return failure;
    }

    @Override
    public void close(Duration patience) {
        backlog.close();
        try {
            thread.join(live ? Math.max(1, patience.toMillis()) : 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
        if (backlog.unwritten() > 0) {
            String why = trouble;
            failure.complete(new StoreFailure(backlog.unwritten() + " rows were not stored in " + location + ": "
                    + (why == null ? "it did not answer in time" : why)));
        }
        if (failure.isDone()) {
            throw failure.join();
        }
    }

    private void run() {
        try (writer) {
            if (!live) {
                Schema.create(writer.connection());
            }
            boolean last;
            do {
                last = backlog.isClosed();
                Backlog.Batch batch = backlog.take();
                if (!batch.rows().isEmpty()) {
                    commit(batch.rows());
                }
                backlog.written(batch);
                batch.waiters().forEach(Runnable::run);
            } while (!last);
        } catch (SQLException | RuntimeException e) {
            failure.complete(location.failure("write", e));
        } catch (InterruptedException e) {
            LOG.debug("gave up on {}", location);
        } catch (Error e) {
            failure.complete(new StoreFailure("cannot write " + location + ": " + e));
        } finally {
            backlog.close();
            unlock();
        }
    }

    private void commit(List<Row> rows) throws SQLException, InterruptedException {
        while (true) {
            try {
                writer.write(rows);
                if (trouble != null) {
                    trouble = null;
                    LOG.info("{} is back; catching up", location);
                }
                return;
            } catch (SQLException e) {
                if (!live) {
                    throw e;
                }
                if (trouble == null) {
                    LOG.warn("cannot write {}; holding back and trying again: {}", location, Location.describe(e));
                }
                trouble = Location.describe(e);
                Thread.sleep(RETRY_PAUSE.toMillis());
            }
        }
    }
}
