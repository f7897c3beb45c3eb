package org.meterwave.radio.application;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.meterwave.radio.application.TwoBus.Measurement;

/** Foresees a voltage collapse from the latest measurements at one bus: the procedure of Khan's Table D.1. */
final class CollapsePredictor {
    /** Two estimates of the greatest power that are this close, per unit, need no reconciling. */
    private static final double SAME_POWER = 1e-3;

    private final ZipLoad load;
    private final int length;
    private final List<Measurement> window = new ArrayList<>();
    private double lastByVoltage = Double.NaN;
    private double lastByAngle = Double.NaN;

    /** The greatest power, and the voltage and time of the collapse, which comes after it. */
    record Forecast(double peakPower, double voltage, double timeS) {}

    CollapsePredictor(ZipLoad load, int length) {
        this.load = load;
        this.length = length;
    }

    /** Ignores a measurement that a later one has overtaken. */
    void add(Measurement sample) {
        if (window.isEmpty() || sample.timeS() > latest().timeS()) {
            window.add(sample);
            if (window.size() > length) {
                window.remove(0);
            }
        }
    }

    /** How fast the voltage falls, per unit and second, over the later half of the window. Zero until that is full. */
    double decline() {
        return window.size() < length ? 0 : decline(window.get(length / 2), latest());
    }

    /** Call it once for each measurement while the voltage falls. It is empty while the curves show no collapse. */
    Optional<Forecast> forecast() {
        return NoseCurve.fit(window)
                .map(this::reconciled)
                .flatMap(nose -> nose.collapse(load)
                        .map(collapse ->
                                new Forecast(nose.peakPower(), collapse.voltage(), timeOf(collapse.voltage()))))
                .filter(forecast -> Double.isFinite(forecast.timeS()));
    }

    /** Of two estimates that converge on one peak, the one that moves less is nearer to it (section D.2). */
    private NoseCurve reconciled(NoseCurve nose) {
        double byAngle = NoseCurve.peakByAngle(window).orElse(Double.NaN);
        boolean angleIsSteadier = Math.abs(byAngle - lastByAngle) < Math.abs(nose.peakPower() - lastByVoltage);
        lastByVoltage = nose.peakPower();
        lastByAngle = byAngle;
        return angleIsSteadier && Math.abs(byAngle - nose.peakPower()) > SAME_POWER
                ? nose.withPeak(byAngle, window)
                : nose;
    }

    /**
     * Step 12: when the voltage is down to a value, if its decline goes on quickening as it does. The quickening is the
     * later decline less the earlier. Equation D.11 has them the other way round.
     */
    private double timeOf(double voltage) {
        Measurement first = window.get(0);
        double quickening =
                (decline() - decline(first, window.get(length / 2))) / ((latest().timeS() - first.timeS()) / 2);
        double drop = Math.max(0, latest().voltage() - voltage);
        return latest().timeS() + 2 * drop / (decline() + Math.sqrt(decline() * decline() + 2 * quickening * drop));
    }

    private static double decline(Measurement from, Measurement to) {
        return (from.voltage() - to.voltage()) / (to.timeS() - from.timeS());
    }

    private Measurement latest() {
        return window.get(window.size() - 1);
    }
}
