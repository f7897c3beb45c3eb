package org.meterwave.testbed.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.Traffic;
import org.meterwave.radio.traffic.TrafficContext;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.field.PowerListener;
import org.meterwave.testbed.fleet.FleetMeter;
import org.meterwave.testbed.fleet.HeapBudget;
import org.meterwave.testbed.fleet.Site;
import org.meterwave.testbed.ledger.FlowAccount;
import org.meterwave.testbed.world.World;

/** Starts a scenario's {@code traffic}, and books its messages in the ledger. */
final class SyntheticTraffic implements PowerListener {
    private final World world;
    private final List<Consumer<Device>> outageListeners = new ArrayList<>();
    private final Map<String, Integer> parties = new HashMap<>();
    private final Map<String, Integer> addedByPrefix = new HashMap<>();
    private final Map<String, TrafficFigures> figures = new HashMap<>();
    private long addedDevices;

    SyntheticTraffic(World world) {
        this.world = world;
        List<Traffic> items = world.scenario().traffic();
        if (!items.isEmpty()) {
            world.fleet().meters().forEach(meter -> parties.put(meter.id(), meter.index()));
        }
        // Seeds go by name, so that adding an item leaves the others' draws alone.
        Map<String, Integer> namesakes = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            Traffic item = items.get(i);
            String name = String.join(",", item.flows());
            item.start(new Context(
                    i, world.seed().child("traffic").child(name + "#" + namesakes.merge(name, 1, Integer::sum))));
        }
    }

    @Override
    public void lossDetected(FleetMeter meter) {
        outageListeners.forEach(listener -> listener.accept(meter.device()));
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
            return world.fleet().meters().stream().map(FleetMeter::device).toList();
        }

        @Override
        public List<Device> addDevices(String idPrefix, int count, Terminal.Kind kind) {
            addedDevices += count;
            HeapBudget.require(world.scenario(), world.fleet().meters().size(), addedDevices, "traffic");
            List<Site> sites = world.fleet().sites();
            List<Device> devices = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                String id = idPrefix + "-" + addedByPrefix.merge(idPrefix, 1, Integer::sum);
                devices.add(Device.on(sites.get(i % sites.size()).cell().attach(Terminal.of(id, kind))));
            }
            return devices;
        }

        @Override
        public Flow flow(String name) {
            FlowAccount account = world.ledger().flow(name);
            return (device, sizeBytes) -> world.ledger()
                    .begin(account, parties.computeIfAbsent(device.id(), world.ledger()::addParty), clock().now())
                    .withSize(sizeBytes);
        }

        @Override
        public void onOutage(Consumer<Device> listener) {
            outageListeners.add(listener);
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
            return figures.computeIfAbsent(flow, unused -> {
                TrafficFigures made = new TrafficFigures();
                world.figures().add("traffic", flow, made::read);
                return made;
            });
        }
    }
}
