package org.meterwave.radio.application;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Reservation;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Requirement;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** Phasor measurement units that report to a data concentrator, at a rate it can change (sections 3.3 and 7.2). */
record Phasors(
        @Setting(key = "name", fallback = "phasor", doc = "The flow's name in the results.")
        String name,

        @Setting(key = "devices", fallback = "10", min = "1", max = "100000", doc = "How many units there are.")
        int devices,

        @Setting(
                key = "rate",
                fallback = "25Hz",
                unit = Unit.PER_SECOND,
                min = "0.01Hz",
                max = "200Hz",
                doc = "How often each reports.")
        double perSecond,

        @Setting(
                key = "payload",
                fallback = "48B",
                unit = Unit.BYTE,
                min = "1B",
                max = "65507B",
                doc = "The size of an IEEE C37.118.2 data frame, without its UDP and IP headers.")
        int payloadBytes,

        @Setting(
                key = "reservation",
                fallback = "synchronised-grants",
                doc = "What each unit asks of the cell. Only WiMAX honours it.")
        Reservation.Kind reservation,

        @Setting(
                key = "reservation_interval",
                min = "5ms",
                max = "1h",
                doc = "The time between grants or polls. Without this it is the reporting period.")
        Optional<Duration> reservationInterval,

        @Setting(key = "switches", doc = "Commands that change the rate of all units.")
        List<Switch> switches,

        @Setting(
                key = "rising_load",
                doc = "Puts the first unit at a bus that heads for a voltage collapse,"
                        + " and lets a predictor choose the rate of all units.")
        Optional<RisingLoad> risingLoad,

        @Setting(
                key = "deadline",
                min = "1ms",
                doc = "The time that a report may take. Without this, one period of `rate`.")
        Optional<Duration> deadline,

        @Setting(key = "on_time", fallback = "99%", unit = Unit.SHARE, doc = "The share that must meet the deadline.")
        double onTime)
        implements Traffic {

    /** An IEEE C37.118.2 command frame. */
    private static final int COMMAND_BYTES = 18;

    record Switch(
            @Setting(key = "at", doc = "When the command is sent.")
            Duration at,

            @Setting(key = "rate", unit = Unit.PER_SECOND, min = "0.01Hz", max = "200Hz", doc = "The new rate.")
            double perSecond) {}

    Phasors {
        SettingException.require(
                switches.isEmpty() || risingLoad.isEmpty(),
                "switches",
                "cannot be given with rising_load, whose predictor chooses the rate");
    }

    @Override
    public List<String> flows() {
        return List.of(name, name + "-command");
    }

    @Override
    public List<Requirement> requirements() {
        return List.of(new Requirement(name, allowed(), onTime));
    }

    @Override
    public void start(TrafficContext context) {
        VirtualClock clock = context.clock();
        Sender reports = new Sender(context, name, Direction.UPLINK, Priority.ASSURED, allowed(), payloadBytes);
        Sender commands =
                new Sender(context, name + "-command", Direction.DOWNLINK, Priority.ASSURED, allowed(), COMMAND_BYTES);
        Map<Device, Reporter> units = new LinkedHashMap<>();
        AtomicInteger latest = new AtomicInteger();
        DoubleConsumer switchAll = rate -> {
            int change = latest.incrementAndGet();
            units.forEach((unit, reporter) ->
                    commands.insist(unit, () -> change == latest.get(), () -> setRate(reporter, rate)));
        };
        Optional<StabilityWatch> watch = risingLoad.map(load -> new StabilityWatch(
                load, clock, commands, fast -> switchAll.accept(fast ? load.fastPerSecond() : perSecond)));
        watch.ifPresent(each -> each.addFigures(context, name));
        for (Device unit : context.addDevices(name, devices, Terminal.Kind.GRID_DEVICE)) {
            Runnable report = units.isEmpty() && watch.isPresent()
                    ? () -> watch.get().report(unit, reports)
                    : () -> reports.send(unit);
            Reporter reporter = new Reporter(clock, unit.link(), reservation, reports.packetBytes(), report);
            units.put(unit, reporter);
            setRate(reporter, perSecond);
        }
        for (Switch change : switches) {
            clock.at(change.at().toNanos(), () -> switchAll.accept(change.perSecond()));
        }
    }

    private void setRate(Reporter reporter, double rate) {
        Duration period = Reporter.periodOf(rate);
        reporter.start(period, reservationInterval.orElse(period));
    }

    private Duration allowed() {
        return deadline.orElseGet(() -> Reporter.periodOf(perSecond));
    }
}
