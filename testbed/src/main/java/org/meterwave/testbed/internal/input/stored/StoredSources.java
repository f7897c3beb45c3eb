package org.meterwave.testbed.internal.input.stored;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.meterwave.mdms.store.Location;
import org.meterwave.mdms.store.StoreFailure;
import org.meterwave.settings.SettingException;

/**
 * Where an MDMS stores, and what is asked of it.
 *
 * @param places CSV files, SQLite files and JDBC URLs
 * @param queries to run on each database; without any, it must be the bundled MDMS's
 * @param zone of times that name none
 * @param only the kinds to judge; all if this is empty
 * @param within how soon after its delivery a thing must be stored
 */
public record StoredSources(List<String> places, List<String> queries, ZoneId zone, Set<Kind> only, Duration within) {
    /** The default of {@code within}. */
    public static final Duration IN_TIME = Duration.ofMinutes(1);

    /** The bundled MDMS also stores changes of any other member of a data set, of which no truth is kept. */
    private static final List<String> BUNDLED = List.of(
            "SELECT meter_id, kind, occurred_at_ms, code, received_at_ms FROM meter_event"
                    + " WHERE kind <> 'meter-event' OR reference LIKE '%$IntIn1%' ORDER BY occurred_at_ms, meter_id",
            "SELECT meter_id, at_ms, energy_wh, received_at_ms FROM log_entry ORDER BY at_ms, meter_id");

    private static final byte[] SQLITE = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);

    /** How far a file's time may lag: a tick of the kernel's clock, or more where only whole seconds are kept. */
    private static final Duration FILE_CLOCK = Duration.ofMillis(50);

    private static final Duration COARSE_FILE_CLOCK = Duration.ofSeconds(2);

    /** Places with the usual demands. */
    public static StoredSources of(List<String> places, List<String> queries) {
        return new StoredSources(places, queries, ZoneOffset.UTC, Set.of(), IN_TIME);
    }

    /**
     * Reads them all, or refuses with a {@code SettingException}. A file that is not there holds nothing.
     *
     * @param start the date and time at which the scenario starts
     * @param began when the run began on the wall clock, if that is known: what was last written before is another's
     */
    public Stored read(Instant start, Optional<Instant> began) {
        StoredTables tables = new StoredTables(start, zone);
        for (String place : places.stream().distinct().toList()) {
            int before = tables.all().items().size();
            add(place, tables);
            if (tables.all().items().size() > before && began.isPresent() && !isUrl(place)) {
                requireWrittenSince(Path.of(place), began.get());
            }
        }
        return tables.all();
    }

    /** Refuses a file that is not there. */
    public void requirePresent() {
        places.forEach(
                place -> SettingException.require(isUrl(place) || Files.exists(Path.of(place)), place, "no such file"));
    }

    /**
     * Refuses a database that has rows before the run. A scenario dates its events alike each time, so they could pass
     * for this run's. A CSV file needs no such care: it is written anew, or gets duplicates, or stays too old.
     */
    public void requireFresh(Instant start) {
        for (String place : places) {
            if (isUrl(place) || isSqlite(Path.of(place))) {
                Location database = location(place);
                StoredTables tables = new StoredTables(start, zone);
                for (String sql : queries.isEmpty() ? BUNDLED : queries) {
                    try {
                        tables.addQuery(database, sql);
                    } catch (StoreFailure notYet) {
                        continue; // The MDMS may create its tables when it starts.
                    }
                    SettingException.require(
                            tables.all().items().isEmpty(),
                            database.toString(),
                            "has rows already, which could pass for this run's; empty it, or use another");
                }
            }
        }
    }

    private void add(String place, StoredTables tables) {
        if (isUrl(place) || isSqlite(Path.of(place))) {
            addDatabase(location(place), tables);
            return;
        }
        Path file = Path.of(place);
        if (Files.notExists(file) || (Files.isRegularFile(file) && file.toFile().length() == 0)) {
            tables.addNothing(file + (Files.exists(file) ? " is empty" : " was never written"), List.of(Kind.values()));
        } else {
            tables.addFile(file);
        }
    }

    private void addDatabase(Location database, StoredTables tables) {
        try {
            (queries.isEmpty() ? BUNDLED : queries).forEach(sql -> tables.addQuery(database, sql));
        } catch (StoreFailure e) {
            throw new SettingException(
                    "--stored",
                    e.getMessage()
                            + (queries.isEmpty()
                                    ? ". Unless it is the bundled MDMS's, add --stored-query 'SELECT"
                                            + " meter_id, event, time FROM ...'"
                                    : ""));
        }
    }

    /** SQLite may have written only to its log. */
    private static void requireWrittenSince(Path file, Instant began) {
        Instant written = Instant.ofEpochMilli(Math.max(
                file.toFile().lastModified(),
                new File(file + "-wal").length() > 0 ? new File(file + "-wal").lastModified() : 0));
        SettingException.require(
                !Files.isRegularFile(file)
                        || written.isAfter(
                                began.minus(written.toEpochMilli() % 1000 == 0 ? COARSE_FILE_CLOCK : FILE_CLOCK)),
                file.toString(),
                "was last written at " + written + ", before this run began at " + began
                        + ", so its rows are another run's");
    }

    private static Location location(String place) {
        try {
            return Location.of(place);
        } catch (IllegalArgumentException e) {
            throw new SettingException("--stored", String.valueOf(e.getMessage()));
        }
    }

    private static boolean isUrl(String place) {
        return place.startsWith("jdbc:") || place.contains("://");
    }

    private static boolean isSqlite(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(SQLITE.length), SQLITE);
        } catch (IOException unreadable) {
            return false; // The reader of text says why.
        }
    }
}
