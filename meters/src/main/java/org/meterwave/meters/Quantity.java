package org.meterwave.meters;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.meterwave.meters.load.Measurements;

/**
 * A standard data object that follows the household (IEC 61850-7-4, group M). To a three-phase logical node the
 * household is a balanced load.
 *
 * @param logicalNodeClass such as {@code MMXN}
 * @param object the MMS item below the logical node, such as {@code MX$Watt}
 * @param magnitude in the SI unit without a multiplier
 * @param angleDeg for a complex value
 * @param needsLoad whether it means nothing while no current flows
 */
record Quantity(
        String logicalNodeClass,
        String object,
        ToDoubleFunction<Snapshot> magnitude,
        ToDoubleFunction<Snapshot> angleDeg,
        boolean needsLoad) {

    static List<Quantity> all() {
        List<Quantity> all = new ArrayList<>(List.of(
                measured("MMXN", "Amp", Measurements::currentA),
                measured("MMXN", "Vol", Measurements::voltageV),
                measured("MMXN", "Watt", Measurements::activeW),
                measured("MMXN", "VolAmpr", Measurements::reactiveVar),
                measured("MMXN", "VolAmp", Measurements::apparentVa),
                measured("MMXN", "PwrFact", Measurements::powerFactor).ofLoad(),
                measured("MMXN", "Imp", Measurements::impedanceOhm)
                        .at(Measurements::angleDeg)
                        .ofLoad(),
                measured("MMXN", "Hz", Measurements::frequencyHz),
                measured("MMXU", "TotW", Measurements::activeW),
                measured("MMXU", "TotVAr", Measurements::reactiveVar),
                measured("MMXU", "TotVA", Measurements::apparentVa),
                measured("MMXU", "TotPF", Measurements::powerFactor).ofLoad(),
                measured("MMXU", "AvAPhs", m -> m.currentA() / 3),
                measured("MMXU", "AvPhVPhs", Measurements::voltageV),
                measured("MMXU", "AvPPVPhs", m -> m.voltageV() * Math.sqrt(3)),
                measured("MMXU", "Hz", Measurements::frequencyHz)));
        all.addAll(phase("A", "B", 0));
        all.addAll(phase("B", "C", -120));
        all.addAll(phase("C", "A", 120));
        for (String registers : List.of("MMTN", "MMTR")) {
            all.add(counted(registers, "TotWh", at -> at.energy().activeWh()));
            all.add(counted(registers, "DmdWh", Quantity::drawnWh));
            // Vendors differ on which of supply and demand flows to the customer. Where nothing flows back, both count.
            all.add(counted(registers, "SupWh", at -> at.meter.household.isRecorded() ? at.exportedWh() : drawnWh(at)));
            for (String direction : List.of("Tot", "Sup", "Dmd")) {
                all.add(counted(registers, direction + "VArh", at -> at.energy().reactiveVarh()));
                all.add(counted(
                        registers,
                        direction + "VAh",
                        at -> StrictMath.hypot(drawnWh(at), at.energy().reactiveVarh())));
            }
        }
        return all;
    }

    private static List<Quantity> phase(String name, String next, double turnDeg) {
        String phase = "$phs" + name;
        return List.of(
                measured("MMXU", "PhV" + phase, Measurements::voltageV).at(m -> turnDeg),
                measured("MMXU", "PNV" + phase, Measurements::voltageV).at(m -> turnDeg),
                measured("MMXU", "PPV" + phase + next, m -> m.voltageV() * Math.sqrt(3))
                        .at(m -> turnDeg + 30),
                measured("MMXU", "A" + phase, m -> m.currentA() / 3).at(m -> turnDeg - m.angleDeg()),
                measured("MMXU", "W" + phase, m -> m.activeW() / 3),
                measured("MMXU", "VAr" + phase, m -> m.reactiveVar() / 3),
                measured("MMXU", "VA" + phase, m -> m.apparentVa() / 3),
                measured("MMXU", "PF" + phase, Measurements::powerFactor).ofLoad());
    }

    private static Quantity measured(String logicalNodeClass, String object, ToDoubleFunction<Measurements> value) {
        return new Quantity(
                logicalNodeClass, "MX$" + object, at -> value.applyAsDouble(at.measurements()), at -> 0, false);
    }

    private static Quantity counted(String logicalNodeClass, String object, ToDoubleFunction<Snapshot> value) {
        return new Quantity(logicalNodeClass, "ST$" + object, value, at -> 0, false);
    }

    private static double drawnWh(Snapshot at) {
        return at.energy().activeWh() + at.exportedWh();
    }

    private Quantity at(ToDoubleFunction<Measurements> angle) {
        return new Quantity(
                logicalNodeClass, object, magnitude, at -> angle.applyAsDouble(at.measurements()), needsLoad);
    }

    private Quantity ofLoad() {
        return new Quantity(logicalNodeClass, object, magnitude, angleDeg, true);
    }
}
