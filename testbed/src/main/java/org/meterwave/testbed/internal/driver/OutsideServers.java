package org.meterwave.testbed.internal.driver;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import org.meterwave.radio.relay.Relays;
import org.meterwave.settings.SettingException;
import org.meterwave.testbed.internal.emulation.fleet.FleetMeter;
import org.meterwave.testbed.internal.emulation.fleet.MeterListener;
import org.meterwave.testbed.internal.emulation.fleet.Meters;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.input.scenario.OutsideDevice;

/** Puts each of a scenario's {@code devices} behind its emulated host, whenever that has power. */
final class OutsideServers implements MeterListener {
    private final World world;
    private final Relays relays;
    private final Map<Integer, InetSocketAddress> servers = new HashMap<>();

    private OutsideServers(World world, Relays relays) {
        this.world = world;
        this.relays = relays;
    }

    /** Names are looked up here, once: a look-up on the network's thread would stop the clock. */
    static void connect(World world, Relays relays) {
        OutsideServers all = new OutsideServers(world, relays);
        for (FleetMeter meter : world.fleet().meters()) {
            world.fleet().outside(meter.index()).ifPresent(device -> {
                InetSocketAddress server = new InetSocketAddress(device.host(), device.port());
                SettingException.require(
                        !server.isUnresolved(),
                        "devices",
                        "the host of " + device.id() + ", " + device.host() + ", is unknown");
                all.servers.put(meter.index(), server);
                all.forward(meter.index());
            });
        }
        world.meters().watch(all);
    }

    static boolean takesDatagrams(World world, int meter) {
        return world.fleet()
                .outside(meter)
                .filter(OutsideDevice::takesDatagrams)
                .isPresent();
    }

    @Override
    public void booted(FleetMeter meter) {
        forward(meter.index()); // The bind is a task, so it follows the host's own start.
    }

    private void forward(int meter) {
        InetSocketAddress server = servers.get(meter);
        if (server != null && takesDatagrams(world, meter)) {
            relays.forwardDatagrams(world.meters().host(meter), Meters.PORT, server);
        } else if (server != null) {
            relays.forward(world.meters().host(meter), Meters.PORT, server);
        }
    }
}
