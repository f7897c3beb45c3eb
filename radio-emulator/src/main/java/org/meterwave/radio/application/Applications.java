package org.meterwave.radio.application;

import org.meterwave.radio.traffic.Traffic;
import org.meterwave.settings.Choice;

/** The grid applications. */
public final class Applications {
    private Applications() {}

    /** Returns a choice of traffic types with the applications added. */
    public static Choice<Traffic> addTo(Choice<Traffic> types) {
        return types.or("alarms", Alarms.class)
                .or("phasors", Phasors.class)
                .or("phasor-concentrators", PhasorConcentrators.class)
                .or("differential-protection", DifferentialProtection.class)
                .or("pilot-protection", PilotProtection.class)
                .or("microgrid-protection", MicrogridProtection.class)
                .or("ev-charging", EvCharging.class);
    }
}
