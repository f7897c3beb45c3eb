package org.meterwave.radio.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.clock.VirtualClock;

/** A probe with a class, which also fails the test if it ends inside its own sending, or arrives with no air time. */
final class Parcel extends Probe {
    private final Link link;
    private final Priority priority;

    private Parcel(VirtualClock clock, Link link, Direction direction, int sizeBytes, Priority priority) {
        super(clock, direction, sizeBytes);
        this.link = link;
        this.priority = priority;
    }

    static Parcel send(VirtualClock clock, Link link, Direction direction, int sizeBytes, Priority priority) {
        Parcel parcel = new Parcel(clock, link, direction, sizeBytes, priority);
        link.send(parcel);
        assertThat(parcel.hasEnded())
                .as("%s ends in an event of its own", parcel)
                .isFalse();
        return parcel;
    }

    @Override
    public Priority priority() {
        return priority;
    }

    @Override
    public void delivered() {
        super.delivered();
        assertThat(delays().of(DelayPart.AIR)).as("the air time of %s", this).isPositive();
    }

    @Override
    public String toString() {
        return link.id() + " " + direction() + " " + sizeBytes() + "B " + sentAt() + " + " + latency() + " " + cause()
                + " " + delays();
    }
}
