package org.meterwave.testbed.internal.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.output.file.OutputFolder;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.text.Json;

/** The folder of one run: the files that grow with it, and those that are made when it has ended. */
public final class ResultFiles implements Closeable {
    /** The list of meters and their addresses. */
    public static final String METERS = "meters.csv";

    /** Files that not every run writes, and that would be taken for this run's if an earlier one left them. */
    private static final List<String> OCCASIONAL = List.of("trace.pcapng", "mdms.db", "mdms.db-wal", "mdms.db-shm");

    private final OutputFolder folder;
    private final World world;
    private final MessageLog log;
    private OutputStream trace = OutputStream.nullOutputStream();

    /** Begins messages.csv, and trace.pcapng if that is wanted. */
    public ResultFiles(OutputFolder folder, World world, Ledger ledger, boolean pcap) {
        this.folder = folder;
        this.world = world;
        SettingException.require(
                world.scenario()
                        .meters()
                        .file()
                        .filter(list -> folder.isAt(METERS, list))
                        .isEmpty(),
                "meters.file",
                "would be overwritten by the meters.csv of the results; rename it, or give another --out");
        if (!world.open()) {
            MetersCsv.write(folder.file(METERS), world.fleet(), List.of());
        }
        log = new MessageLog(folder.file("messages.csv"));
        ledger.addReader(log);
        if (pcap) {
            try {
                trace = new BufferedOutputStream(Files.newOutputStream(folder.file("trace.pcapng")), 1 << 16);
            } catch (IOException e) {
                log.close();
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
        MetersCsv.write(folder.file(METERS), world.fleet(), addresses);
        folder.publish(METERS);
    }

    /** Writes the files that are made when a run has ended, and puts them all in place. */
    public void commit(Findings run, Map<String, Object> timing) {
        close();
        folder.write("summary.json", run.summary().toJson());
        folder.write("checks.xml", ChecksXml.of(run));
        folder.write("report.html", RunReport.of(run));
        folder.write("timing.json", Json.pretty(timing));
        folder.commit(OCCASIONAL);
    }

    @Override
    public void close() {
        try (log) {
            trace.close();
        } catch (IOException e) {
            throw OutputFolder.cannotWrite(folder.file("trace.pcapng"), e);
        }
    }
}
