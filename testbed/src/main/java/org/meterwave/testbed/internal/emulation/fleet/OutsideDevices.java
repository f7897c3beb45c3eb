package org.meterwave.testbed.internal.emulation.fleet;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.traffic.Device;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.input.scenario.OutsideDevice;

/** Gives each outside server a link and a place at the end of the fleet, on no feeder. */
final class OutsideDevices {
    private OutsideDevices() {}

    /** Returns them in the fleet's order: the polled ones first, so that the MDMS's list shares the fleet's indexes. */
    static List<OutsideDevice> attach(List<OutsideDevice> devices, Map<String, Site> sites, List<FleetMeter> meters) {
        if (devices.isEmpty()) {
            return devices;
        }
        Set<String> ids = new HashSet<>(meters.stream().map(FleetMeter::id).toList());
        List<OutsideDevice> ordered = devices.stream()
                .sorted(Comparator.comparing(device -> !device.polled()))
                .toList();
        for (OutsideDevice device : ordered) {
            String path = "devices[" + devices.lastIndexOf(device) + "].";
            SettingException.require(
                    ids.add(device.id()), path + "id", "another meter or device is called " + device.id());
            String cell =
                    device.cell().orElseGet(() -> sites.keySet().iterator().next());
            Site site = sites.get(cell);
            if (site == null) {
                throw new SettingException(
                        path + "cell",
                        "there is no cell '" + cell + "'; the nearest is "
                                + Spelling.nearest(cell, sites.keySet()).orElseThrow());
            }
            Terminal terminal = Terminal.of(device.id(), Terminal.Kind.METER);
            Link link = site.cell()
                    .attach(device.couplingLossDb()
                            .map(terminal::withCouplingLossDb)
                            .orElse(terminal));
            meters.add(new FleetMeter(meters.size(), Device.on(link), site, link.position(), new Place("", "")));
        }
        return ordered;
    }
}
