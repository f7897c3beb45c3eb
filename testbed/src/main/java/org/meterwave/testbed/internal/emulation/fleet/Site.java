package org.meterwave.testbed.internal.emulation.fleet;

import java.util.Optional;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Radio;
import org.meterwave.testbed.internal.input.map.Location;
import org.meterwave.testbed.internal.input.scenario.Catalog;

/**
 * A cell on the map. Cells do not interfere with each other: each model has its own account of its neighbours.
 *
 * @param name unique in the run
 * @param radio its settings
 * @param radioKey the section of the scenario that sets its radio
 * @param cell the running cell
 * @param centre where its base station is drawn, from the first cell's
 * @param location where its base station really stands, if that is known
 */
public record Site(String name, Radio radio, String radioKey, Cell cell, Position centre, Optional<Location> location) {
    /** Its technology, as a scenario names it. */
    public String technology() {
        return Catalog.RADIOS.nameOf(radio);
    }
}
