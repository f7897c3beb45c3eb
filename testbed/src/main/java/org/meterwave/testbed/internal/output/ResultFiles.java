package org.meterwave.testbed.internal.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.record.Recorder;
import org.meterwave.testbed.internal.text.Json;

/** The folder of one run: the files that grow with it, and those that are made when it has ended. */
public final class ResultFiles implements Closeable {
    /** The list of meters and their addresses. */
    public static final String METERS = "meters.csv";

    /** Files that not every run writes, and that would be taken for this run's if an earlier one left them. */
    private static final List<String> OCCASIONAL =
            List.of("trace.pcapng", OutcomeMap.FILE, TruthCsv.NAME, AuditOutput.CSV);

    /** The same, unless an outside MDMS has chosen to keep its database there. */
    private static final List<String> DATABASE = List.of("mdms.db", "mdms.db-wal", "mdms.db-shm");

    private final OutputFolder folder;
    private final World world;
    private final MessageLog log;
    private final Optional<OutcomeMap> map;
    private final Optional<TruthCsv> truth;
    private final List<Long> databaseWritten;
    private final MetersCsv meters;
    private List<InetSocketAddress> published = List.of();
    private OutputStream trace = OutputStream.nullOutputStream();

    /** Begins messages.csv and truth.csv, and trace.pcapng if that is wanted. */
    public ResultFiles(OutputFolder folder, World world, Recorder recorder, boolean pcap) {
        this.folder = folder;
        this.world = world;
        for (String name : List.of(METERS, OutcomeMap.FILE)) {
            SettingException.require(
                    world.scenario()
                            .meters()
                            .file()
                            .filter(list -> folder.isAt(name, list))
                            .isEmpty(),
                    "meters.file",
                    "would be overwritten by the " + name + " of the results; rename it, or give another --out");
        }
        meters = new MetersCsv(
                world,
                Optional.of(folder.path().toAbsolutePath().normalize())
                        .filter(unused -> world.open()
                                && world.scenario().meters().security().tls()));
        log = new MessageLog(folder.file("messages.csv"));
        recorder.ledger().addReader(log);
        map = world.fleet().locations().isEmpty() ? Optional.empty() : Optional.of(new OutcomeMap(world.fleet()));
        map.ifPresent(recorder.ledger()::addReader);
        truth = world.hasClients() ? Optional.of(new TruthCsv(folder.file(TruthCsv.NAME))) : Optional.empty();
        truth.ifPresent(recorder::addFactReader);
        databaseWritten = databaseWritten();
        if (pcap) {
            try {
                trace = new BufferedOutputStream(Files.newOutputStream(folder.file("trace.pcapng")), 1 << 16);
            } catch (IOException e) {
                close();
                throw OutputFolder.cannotWrite(folder.file("trace.pcapng"), e);
            }
            world.network().capture(trace, world.scenario().start());
        }
    }

    /** Puts in place what a client needs to connect: the list of meters and, under TLS, the certificates. */
    public void publish(List<InetSocketAddress> addresses) {
        world.meters().security().clientFiles().forEach((name, text) -> {
            folder.writePrivate(name, text);
            folder.publish(name);
        });
        published = addresses;
        meters.write(folder.file(METERS), addresses);
        folder.publish(METERS);
    }

    /** Writes the files that are made when a run has ended, and puts them all in place. */
    public void commit(Findings run, Map<String, Object> timing) {
        close();
        meters.write(folder.file(METERS), published);
        folder.write("summary.json", run.summary().toJson());
        folder.write("checks.xml", ChecksXml.of(run));
        folder.write("report.html", RunReport.of(run));
        if (world.open()) {
            folder.writePrivate("replay.yaml", run.source().whole());
        }
        folder.write("timing.json", Json.pretty(timing));
        run.audit().ifPresent(audit -> AuditOutput.writeCsv(folder.file(AuditOutput.CSV), audit));
        map.ifPresent(outcomes -> outcomes.write(folder.file(OutcomeMap.FILE), run.scores()));
        boolean inUse = world.open()
                && world.scenario().bundledMdms().isEmpty()
                && !databaseWritten().equals(databaseWritten);
        folder.commit(
                inUse
                        ? OCCASIONAL
                        : Stream.concat(OCCASIONAL.stream(), DATABASE.stream()).toList());
    }

    private List<Long> databaseWritten() {
        return DATABASE.stream()
                .map(name -> folder.path().resolve(name).toFile().lastModified())
                .toList();
    }

    @Override
    public void close() {
        try (log) {
            try {
                trace.close();
            } finally {
                truth.ifPresent(TruthCsv::close);
            }
        } catch (IOException e) {
            throw OutputFolder.cannotWrite(folder.file("trace.pcapng"), e);
        }
    }
}
