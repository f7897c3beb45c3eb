package org.meterwave.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.fleet.HeapBudget;
import org.meterwave.testbed.internal.input.scenario.ScenarioSource;
import org.meterwave.tests.Cli;

/** A fleet that cannot fit is refused, by an estimate that is held to measurement. The tests' heap is 3 GB. */
class HeapTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run   | 2 | meters: {count: 5000000}                          | meters.count: 5000000 meters need at least
            serve | 2 | meters: {count: 5000000}                          | meters.count: 5000000 meters need at least
            sweep | 3 | meters: {count: 5000000}                          | meters.count: 5000000 meters need at least
            run   | 2 | cells: [{copies: 4, meters: 1000000}]             | cells: 4000000 meters need at least
            """)
    void aFleetTooLargeForTheHeapIsRefused(String command, int status, String yaml, String message) throws IOException {
        Cli cli = Cli.run(command, Files.writeString(folder.resolve("big.yaml"), yaml), "--out", folder.resolve("out"));

        assertThat(cli.err()).contains("big.yaml", message, "JAVA_OPTS=-Xmx").doesNotContain("out of memory");
        assertThat(cli.status()).isEqualTo(status);
    }

    /**
     * Each case is run at its size and at twice that, and the difference is what so many things cost. The sizes are
     * large enough to drown what other tests' idle threads free in between.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lte    | meter  | 2000 | mdms.enabled=false
            nb-iot | meter  | 2000 | mdms.enabled=false
            wimax  | meter  | 2000 | mdms.enabled=false
            lte    | meter  | 200  | mdms.enabled=true
            lte    | meter  | 30   | meters.security.tls=true
            lte    | device | 2000 | mdms.enabled=false
            nb-iot | device | 2000 | mdms.enabled=false
            wimax  | device | 2000 | mdms.enabled=false
            lte    | cell   | 200  | mdms.enabled=false
            nb-iot | cell   | 20   | mdms.enabled=false
            wimax  | cell   | 50   | mdms.enabled=false
            """)
    void theEstimateIsNotAboveWhatIsMeasured(String radio, String thing, int count, String setting) {
        size(radio, thing, 1, setting); // Loads the classes.
        Size small = size(radio, thing, count, setting);
        Size large = size(radio, thing, 2 * count, setting);
        long measured = (large.measured - small.measured) / count;
        long estimated = (large.estimated - small.estimated) / count;
        System.out.printf("%s %s, %s: %d bytes measured, %d estimated%n", radio, thing, setting, measured, estimated);

        assertThat(estimated).isBetween(thing.equals("cell") ? 1 : measured / 3, measured);
    }

    private record Size(long measured, long estimated) {}

    private static Size size(String radio, String thing, int count, String setting) {
        int meters = thing.equals("meter") ? count : 0;
        int devices = thing.equals("device") ? count : 0;
        String yaml = "duration: 30s\nradio: {technology: %s}\nmeters: {count: %d}\ncells: [{copies: %d}]\n"
                .formatted(radio, meters, thing.equals("cell") ? count : 1);
        yaml += devices > 0 ? "traffic: [{type: poisson, devices: %d, interval: 1h}]".formatted(devices) : "";
        ScenarioSource source = ScenarioSource.parse(yaml, Path.of("size.yaml")).with(setting);
        try (Run emulation = new Run(source, Run.Options.BARE)) {
            emulation.runToEnd(step -> {});
            // The serial collector removes all garbage only every fourth time.
            long used = Long.MAX_VALUE;
            for (int i = 0; i < 4; i++) {
                System.gc();
                used = Math.min(
                        used,
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            }
            return new Size(used, HeapBudget.bytes(source.scenario(), meters, devices));
        }
    }
}
