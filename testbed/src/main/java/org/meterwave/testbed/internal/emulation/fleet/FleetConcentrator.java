package org.meterwave.testbed.internal.emulation.fleet;

import org.meterwave.meters.grid.Place;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.concentrator.Concentrator;

/**
 * A concentrator's place in the world.
 *
 * @param link its radio link, which has its id
 * @param place the feeder that supplies it or, if that is empty, the substation
 * @param relay what carries its meters' packets
 */
public record FleetConcentrator(Link link, Place place, Concentrator relay) {}
