package org.meterwave.radio.network;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.tcp.Tracker;

/**
 * Sees all that happens to one connection, at both of its ends, and changes nothing. A direction stands for its stream,
 * and for the end that writes it. Internal: not part of the library's API.
 */
public interface Wiretap extends Tracker {
    /** How a program's use of its end has ended. */
    enum Ending {
        /** The handshake did not complete. */
        UNCONNECTED,
        /** It has sent its FIN, and may still read. */
        HALF_CLOSED,
        /** It has let go. TCP still delivers what it wrote. */
        CLOSED,
        /** It has reset the connection, or lost it. */
        BROKEN
    }

    /** The utility's end has just sent its SYN to a device. */
    void connecting(Device device);

    /** The program at one end has got its channel. */
    void opened(Direction end, Channel channel);

    /** A program has written bytes, which the wiretap must leave as they are. */
    void written(Direction way, ByteBuf bytes);

    /** A program has flushed all that it has written. */
    void flushed(Direction way);

    /** The program at the far end is being handed so many more bytes of a stream. */
    void read(Direction way, int bytes);

    /** An end is done with writing, or with the connection. */
    void ended(Direction end, Ending how);
}
