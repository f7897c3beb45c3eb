package org.meterwave.mdms.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** Where a database is, and how to connect to it. */
public final class Location {
    private static final String SQLITE = "jdbc:sqlite:";

    /** A password may hold any character, so where it ends is not known. */
    private static final Pattern PASSWORD = Pattern.compile("(?is)(?<=password=).*");

    private static final Pattern USER_INFO = Pattern.compile("(?s)(?<=://).*(?=@)");
    private static final String HOST = "(\\[[^]@/]*]|[^:@/?,]*)(:\\d{1,5})?";

    /** The driver writes a URL of any other shape to a log of its own, password and all. */
    private static final Pattern POSTGRESQL =
            Pattern.compile("jdbc:postgresql:(//" + HOST + "(," + HOST + ")*/)?[^/?]*(\\?.*)?");

    private static final int NETWORK_TIMEOUT_SECONDS = 60;

    private final String url;
    private final String name;
    private final boolean durable;

    private Location(String url, String name, boolean durable) {
        this.url = url;
        this.name = name;
        this.durable = durable;
    }

    /** A SQLite file, or a JDBC URL of SQLite or PostgreSQL. Each commit reaches the disk. */
    public static Location of(String fileOrUrl) {
        if (fileOrUrl.startsWith(SQLITE) || POSTGRESQL.matcher(fileOrUrl).matches()) {
            return new Location(fileOrUrl, fileOrUrl.replaceFirst("^jdbc:sqlite:(file:)?", ""), true);
        }
        if (fileOrUrl.startsWith("jdbc:") || fileOrUrl.contains("://")) {
            throw new IllegalArgumentException(
                    USER_INFO.matcher(redact(fileOrUrl)).replaceAll("***")
                            + ": a database is a SQLite file, or a URL such as jdbc:postgresql://host/name?user=mdms");
        }
        return ofFile(Path.of(fileOrUrl), true);
    }

    /** A SQLite file that is written without waiting for the disk, because a crash spoils its whole run anyway. */
    public static Location scratch(Path file) {
        return ofFile(file, false);
    }

    /** As a URI, so that a question mark in a file's name is not taken for the start of options. */
    private static Location ofFile(Path file, boolean durable) {
        Path absolute = file.toAbsolutePath();
        return new Location(SQLITE + "file:" + absolute.toUri().getRawPath(), absolute.toString(), durable);
    }

    boolean isSqlite() {
        return url.startsWith(SQLITE);
    }

    DataSource source() {
        return isSqlite() ? sqlite(true) : postgresql();
    }

    /** Connects, with transactions left to the caller. */
    Connection connect() throws SQLException {
        return transactional(source());
    }

    /** Connects without creating or changing anything. A transaction of SQLite's is a snapshot anyway. */
    Connection connectToRead() throws SQLException {
        Connection connection = transactional(isSqlite() ? sqlite(false) : postgresql());
        if (!isSqlite()) {
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        }
        return connection;
    }

    StoreFailure failure(String doing, Exception cause) {
        return new StoreFailure("cannot " + doing + " " + this + ": " + describe(cause));
    }

    /** What a writer is told when the database has one already. */
    static SQLException taken() {
        return new SQLException("another MDMS is using it; stop that one, or give this one a database of its own");
    }

    /** The innermost database error's first line, without secrets. */
    static String describe(Exception error) {
        Throwable telling = error;
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException) {
                telling = cause;
            }
        }
        return redact(
                String.valueOf(telling.getMessage()).strip().lines().findFirst().orElse(""));
    }

    private static Connection transactional(DataSource source) throws SQLException {
        Connection connection = source.getConnection();
        connection.setAutoCommit(false);
        return connection;
    }

    private DataSource sqlite(boolean writable) {
        SQLiteConfig config = new SQLiteConfig();
        config.setGetGeneratedKeys(false);
        if (writable) {
            config.setJournalMode(durable ? SQLiteConfig.JournalMode.WAL : SQLiteConfig.JournalMode.MEMORY);
            config.setSynchronous(durable ? SQLiteConfig.SynchronousMode.FULL : SQLiteConfig.SynchronousMode.OFF);
        } else {
            config.setReadOnly(true);
        }
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl(url);
        return source;
    }

    private DataSource postgresql() {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setUrl(url);
        if (source.getSocketTimeout() == 0) {
            source.setSocketTimeout(NETWORK_TIMEOUT_SECONDS);
        }
        String password = System.getenv("PGPASSWORD");
        if (source.getPassword() == null && password != null) {
            source.setPassword(password);
        }
        return source;
    }

    private static String redact(String text) {
        return PASSWORD.matcher(text).replaceAll("***");
    }

    /** The file or the URL, without secrets. */
    @Override
    public String toString() {
        return redact(name);
    }
}
