package org.meterwave.mdms.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;

/**
 * Keeps other writers from a SQLite database, by a lock of the operating system on an empty file beside it. The lock
 * ends with its process, so a file that a crash leaves behind means nothing.
 *
 * <p>POSIX drops all of a process's locks on a file when any of its descriptors is closed. So the database itself
 * cannot be locked behind SQLite's back, and this file too is locked through SQLite, which allows for that.
 */
final class LockFile implements AutoCloseable {
    private final Path file;
    private final Connection holder;

    private LockFile(Path file, Connection holder) {
        this.file = file;
        this.holder = holder;
    }

    /** Null for a database in memory, which nobody else can reach. */
    static @Nullable LockFile take(Location database) throws SQLException, IOException {
        String name = fileOf(database);
        if (name.isEmpty()) {
            return null;
        }
        Path file = Path.of(name + "-lock");
        while (true) {
            Object before = identityOf(file);
            Connection holder = lock(file);
            if (before != null && before.equals(identityOf(file))) {
                return new LockFile(file, holder);
            }
            // It is new, or its last holder deleted it meanwhile. A lock on a deleted file would keep nobody out.
            holder.close();
        }
    }

    /** SQLite's own name for the file, with links resolved and without the options of a URL. */
    private static String fileOf(Location database) throws SQLException {
        try (Connection db = database.source().getConnection();
                Statement sql = db.createStatement();
                ResultSet main = sql.executeQuery("PRAGMA database_list")) {
            return main.next() ? main.getString("file") : "";
        }
    }

    private static @Nullable Object identityOf(Path file) throws IOException {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Creates the file if need be. The transaction is never committed, so the file stays empty. */
    private static Connection lock(Path file) throws SQLException {
        Connection holder = null;
        try {
            holder = Location.scratch(file).source().getConnection();
            try (Statement sql = holder.createStatement()) {
                sql.execute("BEGIN IMMEDIATE");
            }
            return holder;
        } catch (SQLException e) {
            if (holder != null) {
                holder.close();
            }
            throw e.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code ? Location.taken() : e;
        }
    }

    /** Deletes the file while it is still locked, so that it cannot be another's by then. */
    @Override
    public void close() {
        try (holder) {
            Files.deleteIfExists(file);
        } catch (IOException | SQLException e) {
            LoggerFactory.getLogger(LockFile.class).debug("releasing {}: {}", file, e.toString());
        }
    }
}
