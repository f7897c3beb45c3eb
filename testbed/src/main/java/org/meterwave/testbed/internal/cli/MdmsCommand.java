package org.meterwave.testbed.internal.cli;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.meterwave.mdms.Database;
import org.meterwave.mdms.Mdms;
import org.meterwave.mdms.MdmsException;
import org.meterwave.mdms.MdmsSettings;
import org.meterwave.mdms.MeterEntry;
import org.meterwave.mms.association.Platform;
import org.meterwave.settings.Binder;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.MeterListFile;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "mdms",
        description = "Runs the bundled MDMS by itself, in real time, until SIGINT or SIGTERM.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  meterwave mdms --meters live/meters.csv --set poll_interval=5s",
            "  meterwave mdms --meters meters.csv --db 'jdbc:postgresql://localhost/mdms?user=mdms'"
        })
final class MdmsCommand extends Subcommand implements Callable<Integer> {
    private static final Duration INTERVAL_READS = Duration.ofMinutes(15);

    @Option(
            names = "--meters",
            required = true,
            paramLabel = "FILE.csv",
            description = "The meters: meter_id and host, and optionally port, ied_name, substation, feeder, password,"
                    + " tls_certificate, tls_key, tls_ca and tls_name.")
    private Path list = Path.of("");

    @Mixin
    private DatabaseOption db = new DatabaseOption();

    @Mixin
    private GooseListenOptions goose = new GooseListenOptions();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets a key of a scenario's mdms section, as in poll_interval=5s. Here interval_reads is"
                    + " 15min by default.")
    private List<String> assignments = new ArrayList<>();

    @Override
    public Integer call() {
        MdmsSettings settings = settings();
        SettingException.require(settings.enabled(), "--set enabled", "cannot be false, as this command runs the MDMS");
        Database database = db.database();
        List<MeterEntry> meters = MeterListFile.read(list, this::warn);
        Consumer<Mdms> listening = goose.listening();
        db.requireWritable();
        if (db.showsPassword()) {
            warn("other users can see the password in --db; put it in PGPASSWORD or ~/.pgpass");
        }
        Diary diary = new Diary(meters, err());
        EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        // The seed differs from run to run, so that two MDMSs do not reconnect in step.
        try (Mdms mdms = Mdms.start(Platform.nio(group), settings, meters, database, System.nanoTime(), diary)) {
            listening.accept(mdms);
            err().println("Collecting from " + meters.size() + (meters.size() == 1 ? " meter" : " meters") + " into "
                    + database);
            CompletableFuture<Boolean> over = new CompletableFuture<>();
            stop().onRaised(() -> over.complete(true));
            mdms.failure().thenRun(() -> over.complete(false));
            over.join();
        } catch (MdmsException e) {
            throw DatabaseOption.failure(e);
        } finally {
            group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        }
        diary.printTotals(out());
        return Exit.of(true);
    }

    private MdmsSettings settings() {
        return ScenarioSource.defaults()
                .with(assignments.stream()
                        .map(text -> text.startsWith("mdms.") ? text : "mdms." + text)
                        .toList())
                .scenario()
                .mdms()
                .orElseGet(() -> Binder.of(MdmsSettings.class))
                .withDefaultIntervalReads(INTERVAL_READS);
    }
}
