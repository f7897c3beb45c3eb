package org.meterwave.radio.ltem;

import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;

/** A message of the connection's set-up or of an attach. It ends at the base station, and goes with its connection. */
final class Signal extends Packet {
    private final Runnable arrived;

    Signal(Direction direction, int sizeBytes, long sentAt, Runnable arrived) {
        super(direction, sizeBytes, sentAt);
        this.arrived = arrived;
    }

    @Override
    public void delivered() {
        arrived.run();
    }

    @Override
    public void dropped(DropCause cause) {
        throw new IllegalStateException("signalling is repeated until its connection fails");
    }
}
