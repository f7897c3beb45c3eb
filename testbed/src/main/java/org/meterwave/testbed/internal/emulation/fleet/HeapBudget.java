package org.meterwave.testbed.internal.emulation.fleet;

import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.input.scenario.CellSettings;
import org.meterwave.testbed.internal.input.scenario.Scenario;

/**
 * Refuses what cannot fit in the heap, before it is built. The sizes are a little under those measured at rest, as in
 * docs/faults.md, so that nothing is refused which would have run.
 */
public final class HeapBudget {
    private static final long CELL_BYTES = 2_000;
    private static final long DEVICE_BYTES = 450;
    private static final long METER_BYTES = 900;

    /** What the bundled MDMS adds for each meter, with both ends of an association. */
    private static final long ASSOCIATION_BYTES = 5_000;

    private static final long TLS_BYTES = 9_000;
    private static final long MEGABYTE = 1 << 20;

    private HeapBudget() {}

    /** The least heap that a scenario needs with so many meters, and so many devices of its synthetic traffic. */
    public static long bytes(Scenario scenario, long meters, long devices) {
        long each = METER_BYTES;
        if (scenario.bundledMdms().isPresent()) {
            each += ASSOCIATION_BYTES + (scenario.meters().security().tls() ? TLS_BYTES : 0);
        }
        return cells(scenario) * CELL_BYTES + meters * each + devices * DEVICE_BYTES;
    }

    /** Throws a {@link SettingException} about a key if that is more than this process may have. */
    public static void require(Scenario scenario, long meters, long devices, String key) {
        long needed = bytes(scenario, meters, devices);
        long allowed = Runtime.getRuntime().maxMemory();
        if (needed > allowed) {
            String what = meters + devices == 0
                    ? cells(scenario) + " cells"
                    : meters + " meters" + (devices > 0 ? " and " + devices + " other devices" : "");
            // Twice the least leaves room for queues, and for the collector.
            throw new SettingException(
                    key,
                    what + " need at least " + needed / MEGABYTE + " MB of memory, and Java may use "
                            + allowed / MEGABYTE + " MB; allow more, as in JAVA_OPTS=-Xmx"
                            + (2 * needed / (1024 * MEGABYTE) + 1) + "g, or run fewer");
        }
    }

    private static long cells(Scenario scenario) {
        return scenario.cells().stream().mapToLong(CellSettings::copies).sum();
    }
}
