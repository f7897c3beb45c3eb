package org.meterwave.meters;

import java.time.Instant;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.Values;
import org.meterwave.mms.data.Data;

/** The latching relay between the meter and the household. */
final class ServiceSwitch {
    private static final Data OPEN = Data.BitString.of(2, 1);
    private static final Data CLOSED = Data.BitString.of(2, 0);

    private ServiceSwitch() {}

    /** The double point that shows it. */
    static Data position(Meter meter) {
        return meter.household.isConnected() ? CLOSED : OPEN;
    }

    static AddCause vet(Meter meter, boolean close) {
        return close == meter.household.isConnected() ? AddCause.POSITION_REACHED : AddCause.NONE;
    }

    static void move(Meter meter, boolean close) {
        Parts parts = meter.type.parts;
        Instant now = meter.ied.now();
        meter.household.setConnected(close, meter.clock.trueTime());
        meter.loadChanged();
        Node counter = parts.switchMoves.value();
        long moves = counter == null ? 0 : Values.integer(meter.ied.get(counter), 0);
        meter.ied.update(update -> {
            parts.controlPosition.changed(update, now);
            parts.switchPosition.changed(update, now);
            parts.switchMoves.set(update, new Data.Int((moves + 1) & Integer.MAX_VALUE), now);
        });
    }

    /** The load limit in force, in watts; zero for none. */
    static float limitW(Meter meter) {
        Node limit = meter.type.parts.loadLimit;
        return limit != null && meter.ied.get(limit) instanceof Data.Float32 watts ? watts.value() : 0;
    }

    /** Opens the switch if the load is above the limit. */
    static void enforceLimit(Meter meter) {
        if (meter.measure().activeW() > limitW(meter)) {
            move(meter, false);
            meter.raise(MeterEvent.LOAD_LIMIT_EXCEEDED);
        }
    }
}
