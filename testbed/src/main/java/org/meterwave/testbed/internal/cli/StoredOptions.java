package org.meterwave.testbed.internal.cli;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.meterwave.settings.Quantities;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.stored.Kind;
import org.meterwave.testbed.internal.input.stored.StoredSources;
import picocli.CommandLine.Option;

/** The arguments of every command that audits what an MDMS stored. */
final class StoredOptions {
    @Option(
            names = "--stored",
            paramLabel = "FILE",
            description = "What the MDMS stored: a CSV file with meter_id, event and time,"
                    + " or with meter_id, time and energy_wh; a SQLite file; or a URL such as"
                    + " jdbc:postgresql://host/name?user=mdms.")
    private List<String> places = new ArrayList<>();

    @Option(
            names = "--stored-query",
            paramLabel = "SQL",
            description = "Selects those columns from a database. The bundled MDMS's needs none.")
    private List<String> queries = new ArrayList<>();

    @Option(
            names = "--stored-zone",
            paramLabel = "ZONE",
            description = "The zone of stored times that name none, such as Europe/Berlin or +01:00. Default: UTC.")
    private String zone = "UTC";

    @Option(
            names = "--stored-within",
            paramLabel = "DURATION",
            description = "How soon after its delivery a row must be stored, if it has stored_at. Default: 1min.")
    private Optional<String> within = Optional.empty();

    @Option(
            names = "--audit-only",
            paramLabel = "KIND",
            split = ",",
            description = "Judges only these of last-gasp, restoration, meter-event and interval-reading.")
    private List<String> only = new ArrayList<>();

    /** Adds to the values of {@code --stored}. */
    void add(List<String> more) {
        places.addAll(more);
    }

    /** What to audit, if anything. A mistake is refused with a {@code SettingException}. */
    Optional<StoredSources> sources() {
        if (places.isEmpty()) {
            SettingException.require(
                    queries.isEmpty() && only.isEmpty() && within.isEmpty() && zone.equals("UTC"),
                    "--stored",
                    "is missing, so there is nothing to audit");
            return Optional.empty();
        }
        return Optional.of(new StoredSources(
                List.copyOf(places),
                List.copyOf(queries),
                parsed("--stored-zone", zone, ZoneId::of),
                only.stream()
                        .map(name -> parsed("--audit-only", name, Kind::named))
                        .collect(Collectors.toSet()),
                within.map(text -> parsed("--stored-within", text, Quantities::duration))
                        .orElse(StoredSources.IN_TIME)));
    }

    private static <T> T parsed(String option, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new SettingException(option, String.valueOf(e.getMessage()));
        }
    }
}
