package org.meterwave.meters;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;

/** What a kWh costs: the real-time price while one lasts, and otherwise that of the tariff. */
final class Prices {
    private static final Duration REAL_TIME_PRICE_LASTS = Duration.ofHours(1);
    private static final Data NONE = new Data.Float32(0);

    private Prices() {}

    static Data inForce(Meter meter, Instant now) {
        Parts parts = meter.type.parts;
        if (value(meter, parts.realTimePriceSet) instanceof Data.UtcTime set
                && (meter.priced || !set.equals(meter.installed))
                && now.isBefore(set.toInstant().plus(REAL_TIME_PRICE_LASTS))) {
            return value(meter, parts.realTimePrice);
        }
        long start = Values.integer(value(meter, parts.peakStart), 0);
        long end = Values.integer(value(meter, parts.peakEnd), 0);
        int hour = now.atOffset(ZoneOffset.UTC).getHour();
        boolean peak = start <= end ? hour >= start && hour < end : hour >= start || hour < end;
        return value(meter, peak ? parts.peakPrice : parts.offPeakPrice);
    }

    private static Data value(Meter meter, @Nullable Node node) {
        return node == null ? NONE : meter.ied.get(node);
    }
}
