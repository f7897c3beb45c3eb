package org.meterwave.testbed.internal.emulation.fleet;

import org.meterwave.meters.MeterEvent;

/** Hears what befalls each meter, just before the meter, its modem and its connections follow. */
public interface MeterListener {
    /** The mains have come or gone, which it has yet to notice. */
    default void mainsChanged(FleetMeter meter, boolean on) {}

    /** It is about to record an event, such as that its cover was opened. */
    default void raising(FleetMeter meter, MeterEvent event) {}

    /** It owes a last gasp: it has noticed an outage, which has outlasted the gasp's delay or the meter. */
    default void lossDetected(FleetMeter meter) {}

    /** It is about to send a copy of that last gasp, which may be the last. */
    default void sendingLastGasp(FleetMeter meter, boolean last) {}

    /** Its hold-up or its reserve is spent. */
    default void goingDark(FleetMeter meter) {}

    /** It has noticed that power is back. */
    default void returnDetected(FleetMeter meter) {}

    /** It has booted. */
    default void booted(FleetMeter meter) {}
}
