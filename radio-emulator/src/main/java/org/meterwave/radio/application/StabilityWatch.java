package org.meterwave.radio.application;

import java.util.function.Consumer;
import org.meterwave.radio.application.TwoBus.Measurement;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.TrafficContext;

/**
 * A bus whose load rises, and the data concentrator that watches it over the radio (Khan's section 7.2). The
 * concentrator knows only the reports that have arrived, and its command acts only once that has.
 */
final class StabilityWatch {
    private final RisingLoad settings;
    private final VirtualClock clock;
    private final Sender commands;
    private final Consumer<Boolean> reportFast;
    private final TwoBus bus;
    private final CollapsePredictor predictor;
    private final double collapseS;
    private boolean fast;
    private double triggeredS = Double.NaN;
    private double warnedS = Double.NaN;
    private double foreseenS = Double.NaN;
    private double shedS = Double.NaN;

    StabilityWatch(RisingLoad settings, VirtualClock clock, Sender commands, Consumer<Boolean> reportFast) {
        this.settings = settings;
        this.clock = clock;
        this.commands = commands;
        this.reportFast = reportFast;
        bus = settings.bus();
        predictor = new CollapsePredictor(settings.load(), settings.samples());
        collapseS = settings.timeOf(bus.collapseDemand);
    }

    /** A time that has not come is NaN. */
    void addFigures(TrafficContext context, String flow) {
        context.figure(flow, "collapse_due_s", () -> collapseS);
        context.figure(flow, "triggered_s", () -> triggeredS);
        context.figure(flow, "warned_s", () -> warnedS);
        context.figure(flow, "collapse_foreseen_s", () -> foreseenS);
        context.figure(flow, "shed_s", () -> shedS);
        context.figure(flow, "collapsed", () -> hasCollapsed() ? 1 : 0);
    }

    /** Sends a report of the bus's unit. After a collapse there is nothing in it to learn from. */
    void report(Device unit, Sender reports) {
        if (hasCollapsed()) {
            reports.send(unit);
            return;
        }
        Measurement sample = bus.measure(nowS(), Double.isNaN(shedS) ? settings.demandAt(nowS()) : settings.demand());
        reports.send(unit, delays -> receive(unit, sample), cause -> {});
    }

    private void receive(Device unit, Measurement sample) {
        predictor.add(sample);
        boolean falling = predictor.decline() > settings.triggerPerS();
        if (falling != fast) {
            fast = falling;
            triggeredS = Double.isNaN(triggeredS) ? nowS() : triggeredS;
            reportFast.accept(fast);
        }
        if (falling && Double.isNaN(warnedS)) {
            predictor
                    .forecast()
                    .filter(forecast -> forecast.timeS() - nowS() < settings.warningS())
                    .ifPresent(forecast -> warn(unit, forecast));
        }
    }

    private void warn(Device unit, CollapsePredictor.Forecast forecast) {
        warnedS = nowS();
        foreseenS = forecast.timeS();
        commands.insist(unit, () -> !hasCollapsed(), () -> shedS = hasCollapsed() ? Double.NaN : nowS());
    }

    private boolean hasCollapsed() {
        return Double.isNaN(shedS) && settings.demandAt(nowS()) >= bus.collapseDemand;
    }

    private double nowS() {
        return (double) clock.now() / VirtualClock.SECOND;
    }
}
