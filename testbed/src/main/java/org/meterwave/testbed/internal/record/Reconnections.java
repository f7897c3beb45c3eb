package org.meterwave.testbed.internal.record;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.record.ledger.Distribution;
import org.meterwave.testbed.internal.text.Json;

/** Measures the reconnection storm: from each meter's boot until it has an association again. */
final class Reconnections implements MeterListener {
    private final VirtualClock clock;
    private final BitSet dark = new BitSet();
    private final Map<Integer, Long> bootedAt = new HashMap<>();
    private final Distribution times = new Distribution();
    private long boots;
    private long attemptsInTheDark;
    private long attemptsAfterBoot;
    private long second;
    private int inSecond;
    private int peakPerSecond;

    Reconnections(VirtualClock clock) {
        this.clock = clock;
    }

    @Override
    public void goingDark(FleetMeter meter) {
        dark.set(meter.index());
        bootedAt.remove(meter.index());
    }

    @Override
    public void booted(FleetMeter meter) {
        boots++;
        dark.clear(meter.index());
        bootedAt.put(meter.index(), clock.now());
    }

    /** An attempt to associate with a meter has just ended. */
    void attempted(int meter, boolean succeeded) {
        attemptsInTheDark += dark.get(meter) ? 1 : 0;
        Long since = bootedAt.get(meter);
        if (since == null) {
            return;
        }
        attemptsAfterBoot++;
        if (succeeded) {
            bootedAt.remove(meter);
            times.add(clock.now() - since);
            inSecond = clock.now() / VirtualClock.SECOND == second ? inSecond + 1 : 1;
            second = clock.now() / VirtualClock.SECOND;
            peakPerSecond = Math.max(peakPerSecond, inSecond);
        }
    }

    /** The storm in numbers, if any meter has booted. */
    Map<String, Object> figures() {
        if (boots == 0) {
            return Map.of();
        }
        Map<String, Object> figures = Json.object(
                "booted", boots,
                "reconnected", times.count(),
                "attempts_in_the_dark", attemptsInTheDark,
                "attempts_after_boot", attemptsAfterBoot,
                "peak_per_s", peakPerSecond);
        if (times.count() > 0) {
            figures.put("time_s", Json.object("p50", seconds(50), "p95", seconds(95), "max", seconds(100)));
        }
        return figures;
    }

    private double seconds(double percentile) {
        return times.percentileMs(percentile) / 1000;
    }
}
