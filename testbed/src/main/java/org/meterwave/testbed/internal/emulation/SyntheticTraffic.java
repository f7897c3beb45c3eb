package org.meterwave.testbed.internal.emulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.internal.firewall.CarrierSettings;
import org.meterwave.radio.internal.firewall.UdpFirewall;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.LastGasp;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.HeapBudget;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.Site;
import org.meterwave.testbed.internal.emulation.fleet.World;

/** Starts a scenario's {@code traffic}. */
final class SyntheticTraffic implements MeterListener {
    private final World world;
    private final Witness witness;
    private final List<Consumer<Device>> outageListeners = new ArrayList<>();

    private final List<BiFunction<Device, Long, LastGasp>> gaspListeners = new ArrayList<>();

    /** The last gasps of which a meter may still send a copy. */
    private final Map<Integer, List<LastGasp>> gasps = new HashMap<>();

    private final Map<String, Integer> addedByPrefix = new HashMap<>();
    private final Map<String, TrafficFigures> figures = new LinkedHashMap<>();
    private long addedDevices;

    /** The devices that stand behind a firewall for UDP, which all items share. */
    private final Map<String, Device> guarded = new HashMap<>();

    SyntheticTraffic(World world, Witness witness) {
        this.witness = witness;
        this.world = world;
        List<Traffic> items = world.scenario().traffic();
        world.meters().watch(this);
        // Seeds go by name, so that adding an item leaves the others' draws alone.
        Map<String, Integer> namesakes = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            Traffic item = items.get(i);
            String name = String.join(",", item.flows());
            item.start(new Context(
                    i, world.seed().child("traffic").child(name + "#" + namesakes.merge(name, 1, Integer::sum))));
        }
    }

    Map<String, Object> figures() {
        Map<String, Object> read = new LinkedHashMap<>();
        figures.forEach((flow, own) -> read.put(flow, own.read()));
        return read;
    }

    @Override
    public void lossDetected(FleetMeter meter) {
        outageListeners.forEach(listener -> listener.accept(behindFirewall(meter.device())));
        if (!gaspListeners.isEmpty()) {
            long noticedAt =
                    world.meters().noticedAt(meter.index(), world.clock().now());
            gasps.put(
                    meter.index(),
                    gaspListeners.stream()
                            .map(listener -> listener.apply(behindFirewall(meter.device()), noticedAt))
                            .toList());
        }
    }

    @Override
    public void sendingLastGasp(FleetMeter meter, boolean last) {
        gasps.getOrDefault(meter.index(), List.of()).forEach(LastGasp::sendCopy);
        if (last) {
            endGasps(meter);
        }
    }

    @Override
    public void goingDark(FleetMeter meter) {
        endGasps(meter);
    }

    @Override
    public void returnDetected(FleetMeter meter) {
        endGasps(meter);
    }

    private void endGasps(FleetMeter meter) {
        Optional.ofNullable(gasps.remove(meter.index())).ifPresent(own -> own.forEach(LastGasp::end));
    }

    private Device behindFirewall(Device device) {
        CarrierSettings carrier = world.scenario().carrier();
        return carrier.udpIdleTimeout().isEmpty()
                ? device
                : guarded.computeIfAbsent(
                        device.id(),
                        id -> new Device(id, UdpFirewall.before(device.path(), world.clock(), carrier), device.link()));
    }

    private final class Context implements TrafficContext {
        private final int index;
        private final Seed seed;

        Context(int index, Seed seed) {
            this.index = index;
            this.seed = seed;
        }

        @Override
        public VirtualClock clock() {
            return world.clock();
        }

        @Override
        public Seed seed() {
            return seed;
        }

        @Override
        public List<Device> meters() {
            return world.fleet().meters().stream()
                    .map(meter -> behindFirewall(meter.device()))
                    .toList();
        }

        @Override
        public List<Device> addDevices(String idPrefix, int count, Terminal.Kind kind) {
            addedDevices += count;
            HeapBudget.require(world.scenario(), world.fleet().meters().size(), addedDevices, "traffic");
            List<Site> sites = world.fleet().sites();
            List<Device> devices = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                String id = idPrefix + "-" + addedByPrefix.merge(idPrefix, 1, Integer::sum);
                Device device = Device.on(sites.get(i % sites.size()).cell().attach(Terminal.of(id, kind)));
                // People's phones talk to the Internet, not to the utility.
                devices.add(kind == Terminal.Kind.HANDSET ? device : behindFirewall(device));
            }
            return devices;
        }

        @Override
        public Flow flow(String name) {
            return witness.datagrams(name);
        }

        @Override
        public void onOutage(Consumer<Device> listener) {
            outageListeners.add(listener);
        }

        @Override
        public void onLastGasp(BiFunction<Device, Long, LastGasp> listener) {
            gaspListeners.add(listener);
        }

        @Override
        public void figure(String flow, String name, DoubleSupplier value) {
            SettingException.require(
                    !figuresOf(flow).has(name),
                    "traffic[" + index + "].name",
                    "an earlier item also gives " + name + " for the flow " + flow
                            + ", and the two cannot be added up; give each item a name of its own");
            total(flow, name, value);
        }

        @Override
        public void total(String flow, String name, DoubleSupplier value) {
            figuresOf(flow).add(name, value);
        }

        @Override
        public void ratio(String flow, String name, DoubleSupplier part, DoubleSupplier whole) {
            figuresOf(flow).addRatio(name, part, whole);
        }

        private TrafficFigures figuresOf(String flow) {
            return figures.computeIfAbsent(flow, unused -> new TrafficFigures());
        }
    }
}
