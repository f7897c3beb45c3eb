package org.meterwave.testbed.internal.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Export;
import org.meterwave.mdms.MdmsException;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.output.file.CsvWriter;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes the MDMS's data as CSV files, one for each kind.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave export --db results/day-in-the-life/mdms.db",
            "  meterwave export readings outages --db mdms.db --out january"
        })
final class ExportCommand extends Subcommand implements Callable<Integer> {
    /** {@link Instant#toString} leaves out a fraction of zero, and a column would have two formats. */
    private static final DateTimeFormatter WITH_MILLISECONDS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    @Parameters(
            paramLabel = "KIND",
            description = "readings, points, load-profile, log-entries, events, outages, grid-outages,"
                    + " transformer-outages or commands."
                    + " Default: all.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private DatabaseOption db = new DatabaseOption();

    @Option(names = "--out", paramLabel = "DIR", description = "Where KIND.csv goes. Default: export.")
    private Path out = Path.of("export");

    @Override
    public Integer call() {
        List<Export> kinds = names.isEmpty()
                ? List.of(Export.values())
                : names.stream().map(ExportCommand::kind).distinct().toList();
        Database database = db.existingDatabase();
        List<String> written = new ArrayList<>();
        try (OutputFolder folder = new OutputFolder(out);
                Database.Snapshot snapshot = database.snapshot()) {
            for (Export kind : kinds) {
                String name = Spelling.label(kind) + ".csv";
                try (Sheet sheet = new Sheet(folder.file(name))) {
                    snapshot.export(kind, sheet::begin, sheet::add);
                    written.add(out.resolve(name) + ": " + sheet.rows + " rows");
                }
            }
            folder.commit(List.of());
        } catch (MdmsException e) {
            throw DatabaseOption.failure(e);
        }
        written.forEach(out()::println);
        return Exit.of(true);
    }

    private static Export kind(String name) {
        return Stream.of(Export.values())
                .filter(kind -> Spelling.same(kind.name(), name))
                .findFirst()
                .orElseThrow(() -> new SettingException(
                        name,
                        "is not one of "
                                + String.join(
                                        ", ",
                                        Stream.of(Export.values())
                                                .map(Spelling::label)
                                                .toList())));
    }

    /** One file, which begins when its columns are known. */
    private final class Sheet implements AutoCloseable {
        private final Path file;
        private @Nullable CsvWriter csv;
        long rows;

        Sheet(Path file) {
            this.file = file;
        }

        void begin(List<String> columns) {
            csv = new CsvWriter(file, columns);
        }

        void add(List<@Nullable Object> row) {
            stop().throwIfRaised();
            CsvWriter writer = Objects.requireNonNull(csv);
            for (Object value : row) {
                if (value instanceof Long whole) {
                    writer.number(whole.longValue());
                } else if (value instanceof Double real) {
                    // Meters send single precision, in which 230.1 would otherwise come out as 230.10000610351562.
                    boolean single = real.floatValue() == real.doubleValue() && real != Math.rint(real);
                    writer.number(single ? Double.parseDouble(Float.toString(real.floatValue())) : real.doubleValue());
                } else if (value instanceof Instant time) {
                    writer.text(WITH_MILLISECONDS.format(time));
                } else {
                    writer.text(Objects.toString(value, ""));
                }
            }
            writer.endRow();
            rows++;
        }

        @Override
        public void close() {
            if (csv != null) {
                csv.close();
            }
        }
    }
}
