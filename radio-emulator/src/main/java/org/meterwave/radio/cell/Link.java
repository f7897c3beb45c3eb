package org.meterwave.radio.cell;

import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One device's way through a cell. This class holds what is the same in every technology: the core network, and what
 * power, coverage and a failed cell do to packets. A technology supplies the air interface between {@link #enqueue} and
 * {@link #deliver} or {@link #drop}.
 */
public abstract class Link implements PacketPath {
    private final Cell cell;
    private final String id;
    private final Position position;
    private boolean powered = true;
    private boolean served = true;
    private double extraLossDb;

    /** The link of the device {@code id}. */
    protected Link(Cell cell, String id, Position position) {
        this.cell = cell;
        this.id = id;
        this.position = position;
    }

    /** The link budget now, with any {@linkplain #extraLossDb extra loss}. It is asked for every packet. */
    public abstract LinkBudget budget();

    /** Takes a packet into the device's queue, or the base station's. The device is powered and in coverage. */
    protected abstract void enqueue(Packet packet);

    /** The device has lost the cell: {@link #drop} all that is held, stop all procedures, and forget the connection. */
    protected abstract void detach(DropCause cause);

    /** The device has found the cell again, and may register with it. */
    protected void reattach() {}

    /** The modem has been switched off or on, whether or not it has a cell. Internal. */
    protected void switched(boolean on) {}

    /** What its modem has drawn, if the technology accounts for that. Internal. */
    public Optional<ModemEnergy> energy() {
        return Optional.empty();
    }

    /** {@link #extraLossDb} has changed: work out the budget anew. */
    protected abstract void updateBudget();

    @Override
    public final void send(Packet packet) {
        if (packet.direction() == Direction.UPLINK) {
            admit(packet);
        } else {
            long arrival = cell.clock.now() + cell.coreDelay;
            packet.charge(DelayPart.CORE, arrival);
            cell.clock.at(arrival, () -> admit(packet));
        }
    }

    /**
     * Asks for periodic room for all the device's uplink packets, in place of what it had reserved before. A technology
     * that has no such service ignores the request, so an application runs on any.
     *
     * @param ready hears, as an event of its own, once the change is in force; it is given the time from which to make
     *     a packet in every period, which is the present unless the cell synchronises the stream with its grants
     */
    public void reserve(Reservation wanted, LongConsumer ready) {
        cell.clock.after(0, () -> ready.accept(cell.clock.now()));
    }

    /** Switches the device's modem off, without a word to the network, or on. */
    public final void setPowered(boolean on) {
        powered = on;
        switched(on);
        update(DropCause.NO_POWER);
    }

    /** Degrades the link by a loss on top of its own; zero restores it. */
    public final void setExtraLossDb(double lossDb) {
        extraLossDb = lossDb;
        updateBudget();
        update(DropCause.OUT_OF_COVERAGE);
    }

    /** The loss last set by {@link #setExtraLossDb}. */
    public final double extraLossDb() {
        return extraLossDb;
    }

    /** The device's id. */
    public final String id() {
        return id;
    }

    /** Where the device is. */
    public final Position position() {
        return position;
    }

    /** Why no packet can pass at present, or null if one can. */
    public final @Nullable DropCause obstacle() {
        if (!powered) {
            return DropCause.NO_POWER;
        }
        if (!cell.isOnAir()) {
            return DropCause.CELL_DOWN;
        }
        return budget().inCoverage() ? null : DropCause.OUT_OF_COVERAGE;
    }

    /** Hands on a packet that has crossed the air, at the time up to which it is charged, which is not past. */
    protected final void deliver(Packet packet) {
        cell.packetsHeld--;
        if (packet.direction() == Direction.UPLINK) {
            packet.charge(DelayPart.CORE, packet.chargedUntil() + cell.coreDelay);
        }
        cell.clock.at(packet.chargedUntil(), () -> {
            if (powered || packet.direction() == Direction.UPLINK) {
                packet.delivered();
            } else {
                packet.dropped(DropCause.NO_POWER);
            }
        });
    }

    /** Gives up on a packet. */
    protected final void drop(Packet packet, DropCause cause) {
        cell.packetsHeld--;
        cell.clock.after(0, () -> packet.dropped(cause));
    }

    final void update(DropCause cause) {
        boolean wasServed = served;
        served = obstacle() == null;
        if (wasServed && !served) {
            detach(cause);
        } else if (served && !wasServed) {
            reattach();
        }
    }

    private void admit(Packet packet) {
        cell.packetsHeld++;
        DropCause obstacle = obstacle();
        if (obstacle == null) {
            enqueue(packet);
        } else {
            drop(packet, obstacle);
        }
    }
}
