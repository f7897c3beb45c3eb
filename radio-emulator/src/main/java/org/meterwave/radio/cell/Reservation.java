package org.meterwave.radio.cell;

import java.time.Duration;

/**
 * What a device asks of a cell for a steady stream of uplink packets, so that they need not contend one by one.
 *
 * @param kind how the cell is to serve the stream
 * @param period between grants or polls
 * @param packetBytes what one grant must carry, with IP and transport headers
 */
public record Reservation(Kind kind, Duration period, int packetBytes) {
    /** Asks for nothing, and so gives up what was reserved. */
    public static final Reservation NONE = new Reservation(Kind.NONE, Duration.ZERO, 0);

    /** How a cell serves a stream. */
    public enum Kind {
        /** Like any other packets. */
        NONE,
        /** It asks the device in every period what is waiting, as WiMAX's real-time polling service does. */
        POLLS,
        /** It grants room in every period unasked, as WiMAX's unsolicited grant service does. */
        GRANTS,
        /** Likewise, and it tells the application when to make its packets so that they meet their grants. */
        SYNCHRONISED_GRANTS
    }

    /** With {@link Kind#NONE} the period and size mean nothing, and the result equals {@link #NONE}. */
    public Reservation {
        if (kind == Kind.NONE) {
            period = Duration.ZERO;
            packetBytes = 0;
        } else if (period.isNegative() || period.isZero() || packetBytes <= 0) {
            throw new IllegalArgumentException("cannot reserve " + packetBytes + " bytes every " + period);
        }
    }
}
