package org.meterwave.radio.internal.threegpp;

import java.util.Optional;
import java.util.function.Consumer;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.ModemEnergy;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.cell.Position;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.random.RandomStream;

/** A device's link in a 3GPP cell. Its {@link Rrc} decides; a radio's subclass has the queues and the channels. */
public abstract class Modem extends Link {
    /** Told of each packet that is queued, and of all that the channels achieve. */
    public final Rrc rrc;

    /** A device that is registered and idle. Its procedures draw from {@code random}. */
    protected Modem(
            Cell cell, Procedures procedures, Terminal terminal, Position position, int identity, RandomStream random) {
        super(cell, terminal.id(), position);
        rrc = new Rrc(procedures, this, terminal.kind(), identity, random);
    }

    /** Gives up on a packet that has been taken from its queue. */
    public final void discard(Packet packet, DropCause cause) {
        drop(packet, cause);
    }

    @Override
    protected final void detach(DropCause cause) {
        rrc.lostCell(cause);
    }

    @Override
    protected final void reattach() {
        rrc.foundCell();
    }

    @Override
    protected final void switched(boolean on) {
        rrc.energy.setPowered(on);
    }

    @Override
    public final Optional<ModemEnergy> energy() {
        return Optional.of(rrc.energy);
    }

    /** How long it takes to read what it must of the broadcast before it calls, after a sleep with synchronising. */
    protected abstract long broadcastTime(boolean afterSleep);

    /** Visits each queue of packets that wait to cross in a direction. */
    protected abstract void forEachQueue(Direction direction, Consumer<PacketQueue> action);

    /** Has the base station call the device at the occasion that the call is waiting for. */
    protected abstract void page(Paging call);

    /** A run of random access that has not yet begun. */
    protected abstract RandomAccess newAccess();

    /** What a device that has lost the cell must go through; if nothing, it only connects. */
    protected abstract Optional<Attach> newAttach();

    /** Whether a packet waits or is on the air, so that the connection must stay. */
    protected abstract boolean isBusy();

    /** The connection is released, with nothing left to send. */
    protected abstract void release();

    /** Stops all that is under way, forgets any connection, and drops every packet. */
    protected abstract void abandon(DropCause cause);
}
