package org.meterwave.benchmarks;

import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code benchmarks/run}. It works in the root of the repository. */
@Command(
        name = "benchmarks/run",
        description = "Runs Meterwave and its peers side by side, and prints medians, ranges and ratios.")
public final class Benchmarks implements Callable<Integer> {
    /** What can be measured. */
    enum Row {
        START_UP,
        CODECS,
        READS,
        FLEET,
        ASSOCIATIONS,
        POLLING,
        DURATION,
        OUTAGE,
        DAY,
        SERVE,
        HEAD_ENDS,
        CITY,
        MILLION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Parameters(paramLabel = "ROW", description = "Of ${COMPLETION-CANDIDATES}. By default all but the last.")
    private List<Row> rows = List.copyOf(EnumSet.complementOf(EnumSet.of(Row.MILLION)));

    @Option(names = "--repeats", paramLabel = "N", description = "Runs of each measurement (${DEFAULT-VALUE}).")
    private int repeats = 3;

    @Option(
            names = "--long-repeats",
            paramLabel = "N",
            description = "Runs of ns-3, polling on sockets, city and million (${DEFAULT-VALUE}).")
    private int longRepeats = 1;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks()).execute(args));
    }

    @Override
    public Integer call() {
        if (repeats < 1 || longRepeats < 1) {
            System.err.println("benchmarks/run: a measurement needs at least one run");
            return 2;
        }
        System.out.printf(
                "Java %s on %s %s, %d cores%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        int status = 0;
        for (Row row : rows) {
            System.out.printf("%n%s%n", row);
            try {
                measurement(row).run();
            } catch (IllegalStateException | UncheckedIOException e) {
                System.out.println("  failed: " + e.getMessage());
                status = 1;
            }
        }
        return status;
    }

    private Runnable measurement(Row row) {
        ScenarioRows scenarios = new ScenarioRows(repeats, longRepeats);
        StackRows stack = new StackRows(repeats);
        return switch (row) {
            case START_UP -> scenarios::startUp;
            case CODECS -> stack::codecs;
            case READS -> stack::reads;
            case FLEET -> stack::fleet;
            case ASSOCIATIONS -> stack::associations;
            case POLLING -> scenarios::polling;
            case DURATION -> scenarios::duration;
            case OUTAGE -> scenarios::outage;
            case DAY -> scenarios::day;
            case SERVE -> scenarios::serve;
            case HEAD_ENDS -> new ProgramRows(repeats)::headEnds;
            case CITY -> scenarios::city;
            case MILLION -> scenarios::million;
        };
    }
}
