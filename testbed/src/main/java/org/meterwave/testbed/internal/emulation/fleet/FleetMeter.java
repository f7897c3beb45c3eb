package org.meterwave.testbed.internal.emulation.fleet;

import java.util.Optional;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.concentrator.Concentrator;
import org.meterwave.radio.traffic.Device;

/**
 * A meter's place in the world.
 *
 * @param index its place in the fleet, which is also its party in the ledger and its line in the MDMS's list
 * @param device its id and its way to the utility
 * @param site its cell
 * @param position from its cell's base station
 * @param place where it hangs in the grid
 */
public record FleetMeter(int index, Device device, Site site, Position position, Place place) {
    /** The meter's id. */
    public String id() {
        return device.id();
    }

    /** Its substation, or empty. */
    public String substation() {
        return place.substation();
    }

    /** Its feeder, or empty. */
    public String feeder() {
        return place.feeder();
    }

    /** Whether its radio link is a concentrator's. */
    public boolean isConcentrated() {
        return device.path() instanceof Concentrator.Port;
    }

    /** What its modem has drawn, if it has one of its own and its radio accounts for that. */
    public Optional<ModemEnergy> modemEnergy() {
        return isConcentrated() ? Optional.empty() : device.link().energy();
    }

    /** Switches its modem, or its port on a concentrator. */
    public void setModemPowered(boolean on) {
        if (device.path() instanceof Concentrator.Port port) {
            port.setPowered(on);
        } else {
            device.link().setPowered(on);
        }
    }
}
