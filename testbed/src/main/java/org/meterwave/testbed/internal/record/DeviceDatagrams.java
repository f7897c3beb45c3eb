package org.meterwave.testbed.internal.record;

import io.netty.channel.socket.DatagramPacket;
import java.util.BitSet;
import org.meterwave.mdms.Cause;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.network.DatagramTap;
import org.meterwave.radio.network.Device;
import org.meterwave.testbed.internal.input.scenario.ObservedFlow;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.Ledger;

/** Books each datagram to or from an outside UDP server as a message of the flow {@code bytes}. */
final class DeviceDatagrams implements DatagramTap {
    private final Messages books;
    private final BitSet called = new BitSet();

    DeviceDatagrams(Messages books) {
        this.books = books;
    }

    /** To how many servers a client has spoken. */
    int called() {
        return called.cardinality();
    }

    @Override
    public Follower sent(Device device, Direction way, DatagramPacket datagram) {
        called.set(device.index());
        Ledger ledger = books.ledger;
        Entry entry = ledger.open(
                        new Entry(ledger, ledger.flow(ObservedFlow.BYTES.label()), device.index(), books.now()))
                .addBytes(datagram.content().readableBytes());
        return new Follower() {
            @Override
            public void read(Delays delays) {
                entry.delivered(delays);
            }

            @Override
            public void dropped(DropCause cause) {
                entry.failed(cause.label());
            }

            @Override
            public void unclaimed() {
                entry.failed(Cause.REFUSED.label());
            }
        };
    }
}
