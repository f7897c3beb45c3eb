package org.meterwave.mdms;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.store.Location;
import org.meterwave.mdms.store.Progress;
import org.meterwave.mdms.store.Query;
import org.meterwave.mdms.store.Store;
import org.meterwave.mdms.store.StoreFailure;

/** Where the MDMS keeps its data, and what it does when that cannot keep up. */
public final class Database {
    private static final String TIME_SUFFIX = "at_ms";

    private final @Nullable Location location;
    private final BiFunction<Integer, Consumer<Progress>, Store> opener;

    private Database(@Nullable Location location, BiFunction<Integer, Consumer<Progress>, Store> opener) {
        this.location = location;
        this.opener = opener;
    }

    /** No database, for a run that only measures the traffic. The MDMS behaves as with a fresh one. */
    public static Database none() {
        return new Database(null, (limit, resume) -> Store.discarding());
    }

    /**
     * A SQLite file that does not exist yet, for a run in virtual time. When the writer lags, the event loop waits for
     * it, so the speed of the disk never changes a result. The file is whole only once the MDMS is closed.
     */
    public static Database fresh(Path file) {
        return new Database(Location.scratch(file), (limit, resume) -> Store.fresh(file, limit));
    }

    /**
     * A SQLite file or a PostgreSQL JDBC URL, for an MDMS in real time, which carries on where the last one stopped.
     * The event loop never waits for it: while it is slow or down, the MDMS holds back.
     *
     * @throws IllegalArgumentException if it is the URL of another kind of database
     */
    public static Database live(String fileOrUrl) {
        Location location = Location.of(fileOrUrl);
        return new Database(location, (limit, resume) -> Store.live(location, limit, resume));
    }

    /**
     * Gives the names of the columns, then each row, in constant memory. Values are {@code String}, {@code Long},
     * {@code Double}, {@code Instant} or null. Times lose the {@code _ms} of their names.
     *
     * @throws MdmsException if the database cannot be read, or a later release has migrated it
     */
    public void export(Export what, Consumer<List<String>> header, Consumer<List<@Nullable Object>> rows) {
        try (Snapshot snapshot = snapshot()) {
            snapshot.export(what, header, rows);
        }
    }

    /**
     * The database at one instant, so that several exports agree with each other while an MDMS writes.
     *
     * @throws MdmsException if the database cannot be read, or a later release has migrated it
     */
    public Snapshot snapshot() {
        if (location == null) {
            throw new IllegalStateException("there is no database to export");
        }
        try {
            return new Snapshot(Query.open(location));
        } catch (StoreFailure e) {
            throw new MdmsException(e);
        }
    }

    /** One transaction that only reads. It does not hinder the MDMS. */
    public static final class Snapshot implements AutoCloseable {
        private final Query query;

        private Snapshot(Query query) {
            this.query = query;
        }

        /** Like {@link Database#export}, of what was there at the first read. */
        public void export(Export what, Consumer<List<String>> header, Consumer<List<@Nullable Object>> rows) {
            List<String> columns = new ArrayList<>();
            try {
                query.run(
                        what.query(query),
                        names -> {
                            columns.addAll(names);
                            header.accept(names.stream()
                                    .map(name -> name.replace(TIME_SUFFIX, "at"))
                                    .toList());
                        },
                        row -> {
                            for (int i = 0; i < row.size(); i++) {
                                if (columns.get(i).endsWith(TIME_SUFFIX) && row.get(i) instanceof Long millis) {
                                    row.set(i, Instant.ofEpochMilli(millis));
                                }
                            }
                            rows.accept(row);
                        });
            } catch (StoreFailure e) {
                throw new MdmsException(e);
            }
        }

        @Override
        public void close() {
            query.close();
        }
    }

    Store open(int queueLimit, Consumer<Progress> resume) {
        try {
            return opener.apply(queueLimit, resume);
        } catch (StoreFailure e) {
            throw new MdmsException(e);
        }
    }

    /** The file or the URL, without secrets. */
    @Override
    public String toString() {
        return Objects.toString(location, "no database");
    }
}
