package org.meterwave.testbed.internal.cli;

import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.file.Notes;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.sweep.CaseRunner;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code meterwave} command. */
@Command(
        name = "meterwave",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.VersionProvider.class,
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Puts IEC 61850 smart meters behind an emulated cellular network.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave init town.yaml",
            "  meterwave run examples/blackout.yaml",
            "  meterwave serve examples/serve.yaml --out live",
            "%nExit status: 0 done, and all checks hold; 1 a check failed; 2 bad input; 3 the run itself failed."
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            TestCommand.class,
            ServeCommand.class,
            AuditCommand.class,
            MdmsCommand.class,
            ExportCommand.class,
            PlanCommand.class,
            MmsCommand.class,
            SweepCommand.class,
            ValidateCommand.class,
            InitCommand.class,
            SchemaCommand.class,
            CompletionCommand.class,
            IcdCommand.class);

    /** How long a command has, after a signal, to put its files in order. */
    private static final int GRACE_SECONDS = 30;

    /** The locale of a bare container or a cron job. What reads the output there almost always reads UTF-8. */
    private static final boolean ASCII_LOCALE =
            List.of("ANSI_X3.4-1968", "US-ASCII").contains(System.getProperty("native.encoding", ""));

    /** The signal that the running command heeds. */
    final StopSignal stop;

    /** Where sweeps run, if not on this process's threads. */
    final Optional<CaseRunner> cluster;

    private Main(StopSignal stop, Optional<CaseRunner> cluster) {
        this.stop = stop;
        this.cluster = cluster;
    }

    /** Runs a command and exits with its status. */
    public static void main(String[] args) {
        System.exit(launch(Optional.empty(), args));
    }

    /** Runs a command on the standard streams, heeding SIGINT and SIGTERM, and returns its exit status. */
    public static int launch(Optional<CaseRunner> cluster, String... args) {
        configureLogs();
        StopSignal stop = new StopSignal();
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!status.isDone()) {
                stop.raise();
                Runtime.getRuntime()
                        .halt(status.orTimeout(GRACE_SECONDS, TimeUnit.SECONDS)
                                .exceptionally(timeout -> abandon())
                                .join());
            }
        }));
        // Netty pools its buffers and small objects only on threads of its own kind.
        new FastThreadLocalThread(
                        () -> {
                            try {
                                status.complete(
                                        new Main(stop, cluster).run(writer(System.out), writer(System.err), args));
                            } finally {
                                status.complete(Exit.RUN_FAILED);
                            }
                        },
                        "meterwave")
                .start();
        return status.join();
    }

    /** Runs a command in this process, and returns its exit status. */
    public static int execute(StopSignal stop, PrintWriter out, PrintWriter err, String... args) {
        return new Main(stop, Optional.empty()).run(out, err, args);
    }

    private int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((e, unused) -> misuse(e, err))
                    .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            err.println("meterwave: out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or run fewer meters");
            return Exit.RUN_FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Set here and not in a resource, which would also configure the programs that use the testbed as a library. */
    private static void configureLogs() {
        if (ASCII_LOCALE) {
            System.setErr(new PrintStream(System.err, true, StandardCharsets.UTF_8));
        }
        // Flyway logs pages about a failure that it also throws.
        Map.of(
                        "defaultLogLevel",
                        "warn",
                        "log." + Notes.class.getName(),
                        "info",
                        "log.org.flywaydb",
                        "off",
                        "showThreadName",
                        "false",
                        "showLogName",
                        "false",
                        "warnLevelString",
                        "warning:")
                .forEach((key, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
    }

    private static int abandon() {
        writer(System.err)
                .println("meterwave: interrupted, and not done tidying up after " + GRACE_SECONDS
                        + " s; delete any .unfinished-* folder among the results");
        return Exit.RUN_FAILED;
    }

    /** With just the command that the arguments name, or else with all: reading their options takes a while. */
    CommandLine commandLine(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine line = new CommandLine(this);
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(stream, true, ASCII_LOCALE ? StandardCharsets.UTF_8 : Charset.defaultCharset());
    }

    private static int misuse(ParameterException e, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        err.println("meterwave: " + e.getMessage());
        if (!UnmatchedArgumentException.printSuggestions(e, err)
                && !command.getSubcommands().isEmpty()) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return Exit.BAD_INPUT;
    }

    private static int failure(Exception e, PrintWriter err) {
        if (e instanceof SettingException || e instanceof CancellationException || e instanceof UncheckedIOException) {
            err.println("meterwave: " + Format.printable(OutputFolder.withFinalNames(messageOf(e))));
        } else {
            err.println("meterwave: the run failed on a fault of its own; please report this with the scenario:");
            e.printStackTrace(err);
        }
        return e instanceof SettingException ? Exit.BAD_INPUT : Exit.RUN_FAILED;
    }

    /** Looks through wrappers that say nothing of their own, such as those from a parallel stream. */
    private static String messageOf(Throwable failure) {
        String message = failure.getMessage();
        Throwable cause = failure.getCause();
        return cause != null && (message == null || message.equals(cause.toString()))
                ? messageOf(cause)
                : Objects.requireNonNullElse(message, failure.toString());
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"meterwave " + Version.current()};
        }
    }
}
