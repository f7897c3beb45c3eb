package org.meterwave.radio.application;

import java.time.Duration;
import java.util.List;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Requirement;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** Electric cars that charge in bursts, which a controller deals out within a power budget (Khan's section 7.1). */
record EvCharging(
        @Setting(key = "name", fallback = "ev", doc = "The flows are this name with -request and -grant.")
        String name,

        @Setting(
                key = "cars",
                fallback = "500",
                min = "1",
                max = "1000000",
                doc = "How many cars there are. Each charger has a modem, mounted like a meter's.")
        int cars,

        @Setting(
                key = "arrival_window",
                fallback = "1h",
                max = "1d",
                doc = "Nine cars in ten are plugged in by then; the times follow a Pareto law of shape 5.")
        Duration arrivalWindow,

        @Setting(key = "battery", fallback = "16kWh", unit = Unit.WATT_HOUR, min = "1Wh", doc = "A battery's capacity.")
        double batteryWh,

        @Setting(key = "usable", fallback = "80%", unit = Unit.SHARE, min = "1%", doc = "The share of it that is used.")
        double usable,

        @Setting(
                key = "initial_charge",
                fallback = "50%",
                unit = Unit.SHARE,
                doc = "Cars arrive with a charge drawn evenly from nothing up to this.")
        double initialCharge,

        @Setting(key = "charger", fallback = "3.6kW", unit = Unit.WATT, min = "100W", doc = "What a charger draws.")
        double chargerW,

        @Setting(
                key = "efficiency",
                fallback = "90%",
                unit = Unit.SHARE,
                min = "1%",
                doc = "The share of that which reaches the battery.")
        double efficiency,

        @Setting(
                key = "budget",
                fallback = "450kW, 900kW, 900kW, 450kW",
                unit = Unit.WATT,
                min = "0W",
                doc = "The power for all chargers, step by step. The last holds to the end.")
        List<Double> budgetW,

        @Setting(key = "budget_step", fallback = "2h", min = "1s", doc = "How long each step lasts.")
        Duration budgetStep,

        @Setting(
                key = "burst",
                fallback = "5min",
                min = "1s",
                max = "1d",
                doc = "How long a car charges for one grant.")
        Duration burst,

        @Setting(key = "spacing", fallback = "1s", doc = "The least time between two grants.")
        Duration spacing,

        @Setting(
                key = "payload",
                fallback = "100B",
                unit = Unit.BYTE,
                min = "1B",
                max = "65507B",
                doc = "The size of a request or a grant, without its UDP and IP headers.")
        int payloadBytes,

        @Setting(key = "deadline", fallback = "1s", min = "1ms", doc = "The time that either may take.")
        Duration deadline,

        @Setting(key = "on_time", fallback = "95%", unit = Unit.SHARE, doc = "The share that must meet the deadline.")
        double onTime)
        implements Traffic {

    private static final double ARRIVAL_SHAPE = 5;

    EvCharging {
        SettingException.require(!budgetW.isEmpty(), "budget", "needs at least one step");
    }

    @Override
    public List<String> flows() {
        return List.of(name + "-request", name + "-grant");
    }

    @Override
    public List<Requirement> requirements() {
        return flows().stream()
                .map(flow -> new Requirement(flow, deadline, onTime))
                .toList();
    }

    @Override
    public void start(TrafficContext context) {
        ChargingController controller = new ChargingController(
                this,
                new Sender(context, name + "-request", Direction.UPLINK, Priority.BEST_EFFORT, deadline, payloadBytes),
                new Sender(context, name + "-grant", Direction.DOWNLINK, Priority.BEST_EFFORT, deadline, payloadBytes));
        double scale = (double) arrivalWindow.toNanos() / (StrictMath.pow(10, 1 / ARRIVAL_SHAPE) - 1);
        for (Device charger : context.addDevices(name, cars, Terminal.Kind.METER)) {
            RandomStream random = context.seed().child(charger.id()).stream("car");
            double neededWh = (1 - initialCharge * random.nextDouble()) * batteryWh * usable / efficiency;
            long arrival = Math.round(scale * StrictMath.expm1(random.nextExponential() / ARRIVAL_SHAPE));
            context.clock().at(arrival, () -> controller.plugIn(charger, neededWh));
        }
        String flow = name + "-grant";
        context.total(flow, "energy_needed_kwh", () -> controller.neededWh / 1000);
        context.total(flow, "energy_delivered_kwh", () -> controller.deliveredWh / 1000);
        context.figure(flow, "peak_power_kw", () -> controller.mostCharging * chargerW / 1000);
        context.total(flow, "cars_charged", () -> controller.carsCharged);
    }

    /** How many chargers may draw power throughout a span of time. */
    int chargersAllowed(long from, long to) {
        double leastW = Double.MAX_VALUE;
        for (int step = stepAt(from); step <= stepAt(to - 1); step++) {
            leastW = Math.min(leastW, budgetW.get(step));
        }
        return (int) (leastW / chargerW);
    }

    /** When the budget next changes, or never. */
    long nextStepAfter(long time) {
        int next = stepAt(time) + 1;
        return next < budgetW.size() ? next * budgetStep.toNanos() : VirtualClock.NEVER;
    }

    private int stepAt(long time) {
        return (int) Math.min(time / budgetStep.toNanos(), budgetW.size() - 1);
    }
}
