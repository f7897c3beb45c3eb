package org.meterwave.testbed.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.MdmsException;
import org.meterwave.settings.SettingException;
import picocli.CommandLine.Option;

/** The argument of every command that takes the MDMS's database. */
final class DatabaseOption {
    @Option(
            names = "--db",
            paramLabel = "FILE_OR_JDBC_URL",
            description = "A SQLite file, or a URL such as jdbc:postgresql://host/name?user=mdms, with the password in"
                    + " PGPASSWORD or ~/.pgpass. Default: mdms.db.")
    private String place = "mdms.db";

    Database database() {
        try {
            return Database.live(place);
        } catch (IllegalArgumentException e) {
            throw new SettingException("--db", String.valueOf(e.getMessage()));
        }
    }

    /** The same, for a command that only reads. */
    Database existingDatabase() {
        Database database = database();
        SettingException.require(
                place.startsWith("jdbc:") || Files.isRegularFile(Path.of(place)), place, "no such file");
        return database;
    }

    /** Refuses a file that cannot be written. SQLite also keeps its journal in the file's folder. */
    void requireWritable() {
        if (!place.startsWith("jdbc:")) {
            Path file = Path.of(place).toAbsolutePath();
            Path folder = file.resolveSibling("");
            String problem = "cannot write " + place + ": ";
            SettingException.require(Files.isDirectory(folder), "--db", problem + "there is no folder " + folder);
            SettingException.require(
                    Files.isWritable(folder) && (Files.notExists(file) || Files.isWritable(file)),
                    "--db",
                    problem + "it or its folder is read-only");
        }
    }

    /** Whether the argument gives a password away to all who can list processes. */
    boolean showsPassword() {
        return place.matches("(?is)jdbc:.*password=.*");
    }

    /** The failure, as one that ends a command with its message alone. */
    static UncheckedIOException failure(MdmsException cause) {
        return new UncheckedIOException(new IOException(cause.getMessage(), cause));
    }
}
