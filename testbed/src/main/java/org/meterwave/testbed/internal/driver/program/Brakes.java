package org.meterwave.testbed.internal.driver.program;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.text.Format;
import org.meterwave.testbed.internal.text.Json;

/** Books the time on the wall to whatever held the virtual clock back, for timing.json. */
final class Brakes {
    private static final int THREADS_LISTED = 5;

    private final Map<Brake, Long> nanos = new EnumMap<>(Brake.class);
    private final Map<String, Long> wakeUps = new HashMap<>();
    private long since = System.nanoTime();

    /** What the clock can wait for. */
    enum Brake {
        EMULATOR,
        START,
        TRAFFIC,
        TIMERS,
        DISK,
        OUTSIDE_SERVERS
    }

    /** Books the time since the last call. */
    void charge(Brake brake) {
        long now = System.nanoTime();
        nanos.merge(brake, now - since, Long::sum);
        since = now;
    }

    void woke(String thread) {
        wakeUps.merge(thread, 1L, Long::sum);
    }

    /** The fields for a run of some virtual nanoseconds. */
    Map<String, Object> report(long elapsed, long spins) {
        double virtualMs = (double) elapsed / 1e6;
        Map<String, Object> shares = new LinkedHashMap<>();
        for (Brake brake : Brake.values()) {
            shares.put(Spelling.label(brake).replace('-', '_'), rounded((double) nanos.getOrDefault(brake, 0L) / 1e9));
        }
        List<Map.Entry<String, Long>> restless = wakeUps.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(THREADS_LISTED)
                .toList();
        double wallMs =
                (double) nanos.values().stream().mapToLong(Long::longValue).sum() / 1e6;
        return Json.object(
                "speed",
                rounded(virtualMs / wallMs),
                "limited_by",
                limit(restless, virtualMs, spins),
                "wall_seconds_for",
                shares,
                "wake_ups",
                restless.stream()
                        .map(thread -> Json.object(
                                "thread",
                                thread.getKey(),
                                "count",
                                thread.getValue(),
                                "every_ms",
                                rounded(virtualMs / (double) thread.getValue())))
                        .toList(),
                "spin_pauses",
                spins);
    }

    private String limit(List<Map.Entry<String, Long>> restless, double virtualMs, long spins) {
        return switch (Collections.max(nanos.entrySet(), Map.Entry.comparingByValue())
                .getKey()) {
            case EMULATOR -> "the emulator's own work";
            case START -> "the program's start";
            case TRAFFIC -> "the program's work on its connections";
            case DISK -> "the program's waits for the disk";
            case OUTSIDE_SERVERS -> "the program's waits for a server outside it";
            case TIMERS -> {
                Map.Entry<String, Long> worst = restless.get(0);
                yield "the program's timers: its thread \"" + worst.getKey() + "\" "
                        + (2 * spins > worst.getValue()
                                ? "spins on the clock"
                                : "wakes every " + Format.number(virtualMs / (double) worst.getValue(), 1) + " ms");
            }
        };
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e3) / 1e3;
    }
}
