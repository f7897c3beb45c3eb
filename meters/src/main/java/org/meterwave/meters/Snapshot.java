package org.meterwave.meters;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.meterwave.meters.load.Energy;
import org.meterwave.meters.load.Measurements;
import org.meterwave.mms.data.Data;

/** A meter at one instant, worked out at most once, so that the attributes of a response agree and cost little. */
final class Snapshot {
    final Meter meter;

    /** By the meter's clock. */
    final Instant time;

    private final Instant trueTime;
    private @Nullable Measurements measurements;
    private Data.@Nullable UtcTime timestamp;

    Snapshot(Meter meter, Instant time, Instant trueTime) {
        this.meter = meter;
        this.time = time;
        this.trueTime = trueTime;
    }

    Measurements measurements() {
        if (measurements == null) {
            measurements = meter.household.measure(trueTime);
        }
        return measurements;
    }

    Energy energy() {
        return meter.household.energy(trueTime);
    }

    double exportedWh() {
        return meter.household.exportedWh(trueTime);
    }

    Data timestamp() {
        if (timestamp == null) {
            timestamp = Data.UtcTime.of(time);
        }
        return timestamp;
    }
}
