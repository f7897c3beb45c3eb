package org.meterwave.radio.traffic;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.settings.Setting;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Unit;

/** Who sends what: the keys that all patterns of plain datagrams share. */
record Datagrams(
        @Setting(key = "name", fallback = "datagram", doc = "The flow's name in the results.")
        String name,

        @Setting(
                key = "devices",
                min = "1",
                max = "5000000",
                doc = "Adds this many devices, mounted like meters, to carry it. Without this the meters do.")
        Optional<Integer> devices,

        @Setting(
                key = "share",
                fallback = "100%",
                unit = Unit.SHARE,
                doc = "The chance that each of those devices or meters takes part.")
        double share,

        @Setting(
                key = "size",
                fallback = "100B",
                unit = Unit.BYTE,
                min = "1B",
                max = "65535B",
                doc = "The size of a datagram with its IP and transport headers.")
        int sizeBytes,

        @Setting(key = "direction", fallback = "uplink", doc = "Which way the datagrams go.")
        Direction direction,

        @Setting(key = "priority", fallback = "best-effort", doc = "Their class, for schedulers that have classes.")
        Priority priority,

        @Setting(key = "deadline", doc = "What a deadline-aware scheduler is told. To judge the flow, add a check.")
        Optional<Duration> deadline,

        @Setting(key = "start", fallback = "0s", doc = "When the traffic begins.")
        Duration start,

        @Setting(key = "stop", doc = "When it ends, if before the run does.")
        Optional<Duration> stop) {

    /** When one device sends. */
    @FunctionalInterface
    interface Arrivals {
        /** Maps 0, 1, 2, ... in turn to the time of that datagram since the start, or to {@link VirtualClock#NEVER}. */
        LongUnaryOperator of(RandomStream random);
    }

    Datagrams {
        SettingException.require(stop.isEmpty() || stop.get().compareTo(start) >= 0, "stop", "is before start");
    }

    /** Makes every device that takes part send at its own times. */
    void schedule(TrafficContext context, Arrivals arrivals) {
        schedule(context, arrivals, sender(context));
    }

    /** The same, for datagrams that the far end returns. */
    void scheduleEchoes(TrafficContext context, Arrivals arrivals) {
        Flow flow = context.flow(name);
        Datagram datagram = new Datagram(direction, priority, deadline);
        schedule(context, arrivals, device -> datagram.echo(context.clock(), device, sizeBytes, flow));
    }

    private void schedule(TrafficContext context, Arrivals arrivals, Consumer<Device> sender) {
        for (Device device : devices.map(count -> context.addDevices(name, count, Terminal.Kind.METER))
                .orElseGet(context::meters)) {
            if (takesPart(context, device)) {
                LongUnaryOperator times = arrivals.of(context.seed().child(device.id()).stream("arrivals"));
                next(context.clock(), times, 0, () -> sender.accept(device));
            }
        }
    }

    /** Makes every meter that takes part send its last gasps, while the traffic is on. */
    void sendLastGasps(TrafficContext context) {
        VirtualClock clock = context.clock();
        Flow flow = context.flow(name);
        Datagram datagram = new Datagram(direction, priority, deadline);
        context.onLastGasp((meter, noticedAt) -> isOn(noticedAt) && takesPart(context, meter)
                ? new Copies(
                        clock,
                        noticedAt,
                        flow.beginLate(meter, sizeBytes, noticedAt),
                        copy -> datagram.carry(clock, meter, sizeBytes, copy))
                : LastGasp.NONE);
    }

    /** Sends a datagram for a device, if the traffic is on. */
    private Consumer<Device> sender(TrafficContext context) {
        Flow flow = context.flow(name);
        Datagram datagram = new Datagram(direction, priority, deadline);
        return device -> {
            if (isOn(context.clock().now())) {
                datagram.send(context.clock(), device, sizeBytes, flow);
            }
        };
    }

    private boolean takesPart(TrafficContext context, Device device) {
        return context.seed().child(device.id()).stream("takes part").chance(share);
    }

    private void next(VirtualClock clock, LongUnaryOperator times, long index, Runnable send) {
        long offset = times.applyAsLong(index);
        if (offset != VirtualClock.NEVER && isOn(start.toNanos() + offset)) {
            clock.at(start.toNanos() + offset, () -> {
                send.run();
                next(clock, times, index + 1, send);
            });
        }
    }

    private boolean isOn(long time) {
        return time >= start.toNanos() && (stop.isEmpty() || time < stop.get().toNanos());
    }
}
