package org.meterwave.tests.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meterwave.mdms.store.Location;
import org.meterwave.mdms.store.Progress;
import org.meterwave.mdms.store.Row;
import org.meterwave.mdms.store.Store;
import org.meterwave.testbed.internal.input.MeterListFile;
import org.meterwave.testbed.internal.record.ledger.LatencyCurve;
import org.meterwave.tests.Cli;
import org.meterwave.tests.Needs;
import org.meterwave.tests.run.Csv;

/**
 * Opens the files that release 0.1.0 read and wrote. They are frozen: if a test here fails, mend the product. A release
 * that changes a format adds a folder.
 *
 * <p>The folder 3360361 was written by that commit, the release. The folder 0.1.0 was written by cdc5c5a, before it;
 * the release writes the same sweep and results, byte for byte.
 */
class StoredFilesTest {
    private static final Path FROZEN =
            Needs.ROOT.resolve("integration-tests/src/test/resources/org/meterwave/tests/stored");

    @TempDir
    Path folder;

    private Path old;
    private Path released;
    private Path out;

    /** Opening a file may change it. */
    @BeforeEach
    void copyTheFiles() throws IOException {
        Path copy = folder.resolve("stored");
        old = copy.resolve("0.1.0");
        released = copy.resolve("3360361");
        out = folder.resolve("out");
        try (Stream<Path> files = Files.walk(FROZEN)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(FROZEN.relativize(file)));
            }
        }
    }

    @Test
    void aScenarioRunsWithItsMeterListAndItsOutageRecord() {
        succeeds("run", old.resolve("region.yaml"), "--transport", "memory", "--out", out);

        // The record cuts the two meters on Mill, and an event the one on Quay.
        assertThat(Cli.json(out.resolve("summary.json")))
                .containsEntry("seed", 7L)
                .containsEntry("virtual_seconds", 2400L)
                .containsEntry("cells.1.technology", "nb-iot")
                .containsEntry("outage.meters_cut", 3L)
                .containsEntry("flows.load-control.generated", 2L)
                .containsEntry("checks.1.class", "TT0");
    }

    /** The counts are those of the release's own runs. */
    @Test
    void whatInitWroteStillRuns() {
        succeeds("run", released.resolve("town.yaml"), "--transport", "memory", "--out", out);
        assertThat(Cli.json(out.resolve("summary.json")))
                .containsEntry("meters.count", 200L)
                .containsEntry("outage.meters_cut", 40L);

        succeeds("run", released.resolve("replay/replay.yaml"), "--transport", "memory", "--out", out);
        assertThat(Cli.json(out.resolve("summary.json")))
                .containsEntry("meters.count", 24L)
                .containsEntry("outage.meters_cut", 19L);
    }

    @Test
    void theMeterListOfServeServesAScenarioAndTheMdms() throws IOException {
        Path list = old.resolve("meters.csv");
        succeeds("run", old.resolve("small.yaml"), "--set", "meters.file=" + list, "--out", out);

        assertSame(
                out.resolve("meters.csv"),
                list,
                List.of("meter_id", "cell", "x_m", "y_m", "substation", "feeder", "coupling_loss_db"));
        assertThat(MeterListFile.read(list, Assertions::fail))
                .map(meter -> meter.id() + " " + meter.address() + " " + meter.substation() + "/" + meter.feeder())
                .containsExactly(
                        "001 /127.0.0.1:43291 North/Mill",
                        "002 /127.0.0.1:35807 North/Mill",
                        "003 /127.0.0.1:38561 South/Quay");
    }

    @Test
    void aDatabaseIsExportedWholeAsItStands() throws IOException {
        assertExportsAllThatItHeld(old);
        assertExportsAllThatItHeld(released);
    }

    /** Flyway also holds each migration to its checksum here, and PostgreSQL has the same ones. */
    @Test
    void theMdmsCarriesOnFromADatabaseAndKeepsItsData() throws IOException {
        assertCarriesOn(
                old,
                List.of("019bd732fc3d0002", "019bd732fe5c0002", "019bd732f6da0002"),
                List.of(9_237_231L, 24_872_605L, 13_174_744L));
        assertCarriesOn(
                released,
                List.of("019bd732fc3d0002", "019bd732fe5f0002", "019bd732f6da0002"),
                List.of(9_237_030L, 24_872_977L, 13_174_744L));
    }

    @Test
    void aSweepFindsItsCasesAndRunsOnlyTheNewOne() throws IOException {
        Path sweep = old.resolve("sweep");
        Cli cli = succeeds(
                "sweep",
                old.resolve("small.yaml"),
                "--vary=radio.bandwidth=1.4MHz,5MHz,10MHz",
                "--seeds=1",
                "--out",
                sweep);

        assertThat(cli.err()).contains("3 runs, 2 of them from before");
        assertThat(Files.readAllLines(sweep.resolve("runs.csv")))
                .contains(
                        "1.4MHz,1,flows.datagram.latency_ms.mean,38.822963",
                        "5MHz,1,flows.datagram.latency_ms.mean,38.156297");
    }

    /** A case stores a curve without its times. */
    @Test
    void aStoredCurveStillEndsAtTheLongestLatency() {
        Map<String, Object> stored = Cli.json(old.resolve("sweep/cases/ad9294e30aef7a09b4508e188f8adc2d.json"));
        double longestMs = ((Number) stored.get("values.flows.datagram.latency_ms.max")).doubleValue();
        double[] timesMs = LatencyCurve.timesMs();

        assertThat(IntStream.range(0, timesMs.length)
                        .mapToObj(
                                i -> stored.get("arrived_percent.datagram." + i).equals(100L)))
                .isEqualTo(
                        Arrays.stream(timesMs).mapToObj(ms -> ms >= longestMs).toList());
    }

    @Test
    void resultsStillHaveTheirFieldsAndColumns() throws IOException {
        succeeds("run", old.resolve("small.yaml"), "--out", out);

        assertThat(Cli.json(out.resolve("summary.json")).keySet())
                .containsAll(Cli.json(old.resolve("summary.json")).keySet());
        assertThat(columns(out.resolve("messages.csv"))).containsAll(columns(old.resolve("messages.csv")));
    }

    /** Takes each meter's last row in export/events.csv, and in export/load-profile.csv. */
    private void assertCarriesOn(Path stored, List<String> entryIds, List<Long> registersWh) throws IOException {
        List<Progress> found = new ArrayList<>();
        Store.live(Location.of(stored.resolve("mdms.db").toString()), 10, found::add)
                .close(Duration.ofMinutes(1));

        assertThat(found.get(0).reports()).map(Row.ReportCursor::entryId).containsExactlyInAnyOrderElementsOf(entryIds);
        assertThat(found.get(0).registers())
                .map(Row.ProfileValue::energyWh)
                .containsExactlyInAnyOrderElementsOf(registersWh);
        assertExportsAllThatItHeld(stored);
    }

    private void assertExportsAllThatItHeld(Path stored) throws IOException {
        succeeds("export", "--db", stored.resolve("mdms.db"), "--out", out);
        try (Stream<Path> files = Files.list(stored.resolve("export"))) {
            assertThat(files)
                    .hasSize(8)
                    .allSatisfy(file -> assertSame(out.resolve(file.getFileName()), file, columns(file)));
        }
    }

    private static void assertSame(Path actual, Path expected, List<String> columns) throws IOException {
        assertThat(cells(actual, columns)).as("%s", actual).isEqualTo(cells(expected, columns));
    }

    private static List<List<String>> cells(Path csv, List<String> columns) throws IOException {
        return Csv.rows(csv).stream()
                // The release left out a time's fraction where that was zero.
                .map(row -> columns.stream()
                        .map(row::get)
                        .map(cell -> cell.replaceFirst("(T\\d\\d:\\d\\d:\\d\\d)Z$", "$1.000Z"))
                        .toList())
                .toList();
    }

    private static List<String> columns(Path csv) throws IOException {
        return List.copyOf(Csv.rows(csv).get(0).keySet());
    }

    private static Cli succeeds(Object... arguments) {
        Cli cli = Cli.run(arguments);
        assertThat(cli.status()).as(cli.out() + cli.err()).isZero();
        return cli;
    }
}
