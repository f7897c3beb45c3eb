package org.meterwave.radio.network;

import io.netty.channel.socket.DatagramPacket;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;

/** Sees every datagram of a network's programs, and changes nothing. Internal: not part of the library's API. */
@FunctionalInterface
public interface DatagramTap {
    /** Travels with one datagram. Exactly one of its methods is called, unless the run ends first. */
    interface Follower {
        /** A program is being handed it now. The delays add up to the time since it was sent. */
        void read(Delays delays);

        /** The radio, the firewall or a full receive buffer has lost it. */
        void dropped(DropCause cause);

        /** It reached its host, but no channel there took it. */
        void unclaimed();
    }

    /**
     * A program is flushing a datagram, whose content the tap must leave as it is.
     *
     * @param device at one end; the utility is at the other
     * @return what follows it, if anything is to
     */
    @Nullable
    Follower sent(Device device, Direction way, DatagramPacket datagram);
}
