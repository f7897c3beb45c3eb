package org.meterwave.radio.cell;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A device that is to join a cell.
 *
 * @param id unique in the cell; the device's random streams derive from it
 * @param kind what it is, which decides how it is mounted
 * @param position where it is; if absent, the cell places it at random
 * @param couplingLossDb the measured loss between the antenna ports, in place of the cell's propagation model
 */
public record Terminal(String id, Kind kind, Optional<Position> position, OptionalDouble couplingLossDb) {
    /** What a device is. */
    public enum Kind {
        /** A meter, in or on a house. */
        METER,
        /** A concentrator, relay or phasor unit, with an outdoor antenna. */
        GRID_DEVICE,
        /** A person's phone, outdoors. */
        HANDSET
    }

    /** A device that the cell places. */
    public static Terminal of(String id, Kind kind) {
        return new Terminal(id, kind, Optional.empty(), OptionalDouble.empty());
    }

    /** This device at a place. */
    public Terminal at(Position place) {
        return new Terminal(id, kind, Optional.of(place), couplingLossDb);
    }

    /** This device with a known coupling loss. */
    public Terminal withCouplingLossDb(double lossDb) {
        return new Terminal(id, kind, position, OptionalDouble.of(lossDb));
    }
}
