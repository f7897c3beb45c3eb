package org.meterwave.radio.ltem;

import java.util.List;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.internal.threegpp.Attach;
import org.meterwave.radio.internal.threegpp.Rrc;
import org.meterwave.radio.lte.Signalling;
import org.meterwave.radio.lte.phy.RrcMessage;

/** The messages between Msg4 and a connection's first data, from the device and the network in turn. */
final class SetUp {
    private static final List<RrcMessage> MESSAGES = List.of(
            RrcMessage.SETUP_COMPLETE,
            RrcMessage.SECURITY_COMMAND,
            RrcMessage.SECURITY_COMPLETE,
            RrcMessage.RECONFIGURATION,
            RrcMessage.RECONFIGURATION_COMPLETE);

    private final LteMCell cell;
    private final Rrc rrc;
    private final Connection connection;
    private final Timer timer;
    private final int count;
    private int sent;

    /** With light signalling there are none, but for the one that carries the request to attach. */
    SetUp(LteMCell cell, Rrc rrc, Connection connection) {
        this.cell = cell;
        this.rrc = rrc;
        this.connection = connection;
        timer = cell.clock().timer(this::send);
        int fewest = rrc.isRegistered() ? 0 : 1;
        count = cell.radio.signalling() == Signalling.FULL ? MESSAGES.size() : fewest;
    }

    void start() {
        if (count == 0) {
            rrc.setUpDone();
        } else {
            send();
        }
    }

    void stop() {
        timer.cancel();
    }

    private void send() {
        int bytes = MESSAGES.get(sent).bytes() + (sent == 0 && !rrc.isRegistered() ? Attach.REQUEST_BYTES : 0);
        Direction direction = sent++ % 2 == 0 ? Direction.UPLINK : Direction.DOWNLINK;
        connection.signal(new Signal(direction, bytes, cell.clock().now(), this::arrived));
    }

    /** The first message goes on to the core network, whose answer the second waits for. */
    private void arrived() {
        if (sent < count) {
            timer.setAfter(cell.radio.signallingDelay().toNanos()
                    + (sent == 1 ? 2 * cell.radio.coreDelay().toNanos() : 0));
        } else if (rrc.isRegistered()) {
            rrc.setUpDone();
        } else {
            rrc.signalled(Direction.UPLINK);
        }
    }
}
