package org.meterwave.radio.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Radio;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.Message;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.radio.wimax.WimaxRadio;
import org.meterwave.settings.Binder;

/** Runs one application on a cell, with every device near the mast, and keeps what became of its messages. */
final class Stage implements TrafficContext {
    final VirtualClock clock = new VirtualClock();
    final Cell cell;
    final Traffic traffic;

    private final Map<String, List<Fate>> fates = new HashMap<>();
    private final Map<String, DoubleSupplier> figures = new HashMap<>();
    private int devices;

    /** A message that has ended; one that arrived has no cause. */
    record Fate(long dueAt, long latency, int sizeBytes, String cause) {}

    Stage(Radio radio, Class<? extends Traffic> type, String... settings) {
        cell = radio.open(clock, seed());
        traffic = Binder.of(type, settings);
        traffic.start(this);
    }

    Stage(Class<? extends Traffic> type, String... settings) {
        this(Binder.of(WimaxRadio.class, "core_delay=0s"), type, settings);
    }

    Stage run(long seconds) {
        clock.runUntil(clock.now() + seconds * SECOND);
        return this;
    }

    List<Fate> fates(String flow) {
        return fates.computeIfAbsent(flow, unused -> new ArrayList<>());
    }

    double figure(String name) {
        return figures.getOrDefault(name, () -> Double.NaN).getAsDouble();
    }

    @Override
    public void figure(String flow, String name, DoubleSupplier value) {
        figures.put(name, value);
    }

    @Override
    public void total(String flow, String name, DoubleSupplier value) {
        figure(flow, name, value);
    }

    @Override
    public void ratio(String flow, String name, DoubleSupplier part, DoubleSupplier whole) {
        figure(flow, name, () -> part.getAsDouble() / whole.getAsDouble());
    }

    @Override
    public VirtualClock clock() {
        return clock;
    }

    @Override
    public Seed seed() {
        return new Seed(1);
    }

    @Override
    public List<Device> meters() {
        return addDevices("meter", 20, Terminal.Kind.METER);
    }

    @Override
    public List<Device> addDevices(String idPrefix, int count, Terminal.Kind kind) {
        return Stream.generate(() -> Terminal.of(idPrefix + devices++, kind).withCouplingLossDb(90))
                .limit(count)
                .map(cell::attach)
                .map(Device::on)
                .toList();
    }

    @Override
    public Flow flow(String name) {
        assertThat(traffic.flows()).contains(name);
        return (device, sizeBytes) -> new Message() {
            private final long dueAt = clock.now();

            @Override
            public void delivered(Delays delays) {
                assertThat(delays.total()).isEqualTo(clock.now() - dueAt);
                failed("");
            }

            @Override
            public void failed(String cause) {
                fates(name).add(new Fate(dueAt, clock.now() - dueAt, sizeBytes, cause));
            }
        };
    }

    @Override
    public void onOutage(Consumer<Device> listener) {
        throw new AssertionError("no application listens for outages");
    }
}
