package org.meterwave.mdms.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes rows on the event loop and commits them in batches on a thread of its own. */
final class WritingStore implements Store {
    private static final Logger LOG = LoggerFactory.getLogger(WritingStore.class);
    private static final int BATCH_ROWS = 8192;
    private static final Duration RETRY_PAUSE = Duration.ofMillis(250);

    /** After so many turns with nothing to write, about two seconds, it asks whether the database is still there. */
    private static final int IDLE_TURNS = 10;

    private final Location location;
    private final boolean live;
    private final int limit;
    private final Backlog backlog;
    private final BatchWriter writer;
    private final Thread thread = new Thread(this::run, "mdms-store");
    private final CompletableFuture<StoreFailure> failure = new CompletableFuture<>();
    private volatile @Nullable String trouble;
    private @Nullable LockFile lockFile;

    /** For each meter whose cursors are being dropped, how many steps back its caller has yet to hear of. */
    private final Map<String, Integer> steppedBack = new HashMap<>();

    private volatile BiConsumer<Set<String>, Progress> onStepBack = this::release;

    // These are the writer thread's. A fresh store has no use for the first until it is told to reconnect.
    private @Nullable Committed committed;
    private boolean reconnecting;
    private final Set<String> refusals = new HashSet<>();
    private long refusedRows;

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
            Schema.migrate(location);
            Progress progress = Progress.recover(store.writer.connection());
            store.committed = new Committed(progress, limit);
            resume.accept(progress);
        } catch (SQLException | IOException | FlywayException | IllegalArgumentException | StoreFailure e) {
            store.writer.close();
            store.unlock();
            throw e instanceof StoreFailure refusal ? refusal : location.failure("open", e);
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
        if (!live) {
            // It may wait here, and steps back only while its caller waits for that.
            enqueue(rows);
            return;
        }
        synchronized (steppedBack) {
            enqueue(rows);
        }
    }

    private void enqueue(List<? extends Row> rows) {
        List<? extends Row> wanted = steppedBack.isEmpty()
                ? rows
                : rows.stream()
                        .filter(row -> !isCursorOf(row, steppedBack.keySet()))
                        .toList();
        if (!backlog.add(wanted, live ? Integer.MAX_VALUE : limit) && !failure.isDone()) {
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
    public void onStepBack(Executor executor, BiConsumer<Set<String>, Progress> action) {
        onStepBack = (meters, progress) -> executor.execute(() -> {
            release(meters, progress);
            action.accept(meters, progress);
        });
    }

    private void release(Set<String> meters, Progress unused) {
        synchronized (steppedBack) {
            meters.forEach(
                    meter -> steppedBack.computeIfPresent(meter, (same, count) -> count == 1 ? null : count - 1));
        }
    }

    @Override
    public void reconnect(Runnable meanwhile) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        backlog.addWaiter(() -> {
            try {
                if (committed == null) {
                    committed = new Committed(Progress.read(writer.connection()), limit);
                }
                writer.close();
                meanwhile.run();
                reconnecting = true;
                commit(List.of());
                done.complete(null);
            } catch (SQLException e) {
                failure.complete(location.failure("write", e));
            } catch (InterruptedException e) {
                done.complete(null);
                Thread.currentThread().interrupt();
            }
        });
        CompletableFuture.anyOf(done, failure).join();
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
            int idleTurns = 0;
            do {
                last = backlog.isClosed();
                Backlog.Batch batch = backlog.take();
                idleTurns = batch.rows().isEmpty() ? idleTurns + 1 : 0;
                if (idleTurns == 0 || ((last || idleTurns % IDLE_TURNS == 0) && isGone())) {
                    commit(batch.rows());
                }
                backlog.written(batch);
                batch.waiters().forEach(Runnable::run);
            } while (!last);
            if (refusedRows > 0) {
                LOG.warn("{} refused {} rows in all, which are in its table refused_row", location, refusedRows);
            }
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

    /** A server may fail over while there is nothing to write, and meters do not hold their data for ever. */
    private boolean isGone() throws SQLException {
        if (committed != null && committed.hasRows() && !location.isSqlite() && writer.hasLostConnection()) {
            writer.close();
            reconnecting = true;
        }
        return reconnecting;
    }

    private void commit(List<Row> batch) throws SQLException, InterruptedException {
        List<Row> rows = new ArrayList<>(batch);
        while (true) {
            try {
                write(rows);
                if (trouble != null) {
                    trouble = null;
                    // At the level of the warning that it ends.
                    LOG.warn("{} is back; catching up", location);
                }
                return;
            } catch (SQLException e) {
                if (!live) {
                    throw e;
                }
                writer.close();
                reconnecting = true;
                if (trouble == null) {
                    LOG.warn("cannot write {}; holding back and trying again: {}", location, Location.describe(e));
                }
                trouble = Location.describe(e);
                if (rows.isEmpty() && backlog.isClosed()) {
                    return;
                }
                Thread.sleep(RETRY_PAUSE.toMillis());
            }
        }
    }

    /** After a new connection, the newest rows that were committed go in again ahead of these. */
    private void write(List<Row> rows) throws SQLException {
        Committed known = committed;
        List<Row> all = rows;
        if (reconnecting && known != null) {
            Progress found = Progress.read(writer.connection());
            stepBack(known.adopt(found, rows), found, rows);
            all = Stream.concat(known.newest().stream(), rows.stream()).toList();
        }
        List<Row.Refused> refused = writer.write(all);
        reconnecting = false;
        if (!refused.isEmpty()) {
            rows.removeAll(refused.stream().map(Row.Refused::row).collect(Collectors.toSet()));
            refused.forEach(this::warnOf);
        }
        if (known != null) {
            known.add(rows);
        }
    }

    private void stepBack(Set<String> meters, Progress found, List<Row> inHand) {
        if (meters.isEmpty()) {
            return;
        }
        LOG.warn(
                "{} has stepped back, or was written by another MDMS: the cursors of {} meters"
                        + " are not those that were committed. The newest rows are written again, and the"
                        + " meters are asked for all that follows the cursors there",
                location,
                meters.size());
        inHand.removeIf(row -> isCursorOf(row, meters));
        synchronized (steppedBack) {
            meters.forEach(meter -> steppedBack.merge(meter, 1, Integer::sum));
            backlog.removeIf(row -> isCursorOf(row, meters));
        }
        onStepBack.accept(meters, found);
    }

    private static boolean isCursorOf(Row row, Set<String> meters) {
        return row instanceof Row.Cursor cursor && meters.contains(cursor.meter());
    }

    /** Once for each table, as a meter whose id is at fault has all its rows refused. */
    private void warnOf(Row.Refused refused) {
        String table = refused.row().table().sqlName();
        if (!(refused.row() instanceof Row.Cursor)) {
            refusedRows++;
        }
        if (refusals.add(table)) {
            LOG.warn(
                    "{} refuses a row of {}: {}. Such data go into its table refused_row, and all else is stored",
                    location,
                    table,
                    refused.reason());
        }
    }
}
