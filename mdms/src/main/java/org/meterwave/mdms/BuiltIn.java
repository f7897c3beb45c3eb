package org.meterwave.mdms;

import java.util.ArrayList;
import java.util.List;

/** The objects of Meterwave's built-in meter, as its documentation gives them. Items are of the logical device MET. */
final class BuiltIn {
    static final String DEVICE = "MET";

    static final String MEASUREMENTS = "MMXN1$MX";
    static final List<String> MEASURED_OBJECTS =
            List.of("Amp", "Vol", "Watt", "VolAmpr", "VolAmp", "PwrFact", "Imp", "Hz");
    static final int IMPEDANCE = MEASURED_OBJECTS.indexOf("Imp");

    static final String ACTIVE_ENERGY = "MMTN1$ST$TotWh";
    static final String REACTIVE_ENERGY = "MMTN1$ST$TotVArh";
    static final String LOAD_PROFILE = "LLN0$LoadProfile";

    static final String LOAD_PROFILE_BLOCK = "LLN0$LG$lcbLoadProfile";
    static final String EVENT_BLOCK = "MET/LLN0$BR$brcbEvents";
    static final String POWER_DOWN = "LPHD1$ST$PwrDn$stVal";
    static final String POWER_UP = "LPHD1$ST$PwrUp$stVal";
    static final String GOOSE_BLOCK = "MET/LLN0$GO$gcbPower";
    static final List<String> EVENT_MEMBERS = List.of(POWER_DOWN, POWER_UP, "EvtGGIO1$ST$IntIn1$stVal");

    private BuiltIn() {}

    /** The attributes of the measurements in order, each named from there on. */
    static List<String> measuredAttributes() {
        List<String> names = new ArrayList<>();
        for (String object : MEASURED_OBJECTS) {
            List<String> values = object.equals("Imp") ? List.of("$cVal$mag$f", "$cVal$ang$f") : List.of("$mag$f");
            values.forEach(value -> names.add("$" + object + value));
            names.add("$" + object + "$q");
            names.add("$" + object + "$t");
        }
        return List.copyOf(names);
    }
}
