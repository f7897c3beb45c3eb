package org.meterwave.radio.application;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.traffic.Datagram;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.Message;
import org.meterwave.radio.traffic.TrafficContext;

/** Sends one kind of an application's messages as single datagrams, and tells the application what became of each. */
record Sender(VirtualClock clock, Flow flow, Datagram datagram, int payloadBytes) {
    private static final long FIRST_RETRY = 5 * VirtualClock.SECOND;
    private static final long LONGEST_RETRY = 1800 * VirtualClock.SECOND;

    Sender(
            TrafficContext context,
            String flow,
            Direction direction,
            Priority priority,
            Duration deadline,
            int payloadBytes) {
        this(
                context.clock(),
                context.flow(flow),
                new Datagram(direction, priority, Optional.of(deadline)),
                payloadBytes);
    }

    int packetBytes() {
        return payloadBytes + Datagram.HEADER_BYTES;
    }

    void send(Device device) {
        datagram.send(clock, device, packetBytes(), flow);
    }

    void send(Device device, Consumer<Delays> arrived, Consumer<String> lost) {
        datagram.send(clock, device, packetBytes(), (sender, sizeBytes) -> {
            Message message = flow.begin(sender, sizeBytes);
            return new Message() {
                @Override
                public void delivered(Delays delays) {
                    message.delivered(delays);
                    arrived.accept(delays);
                }

                @Override
                public void failed(String cause) {
                    message.failed(cause);
                    lost.accept(cause);
                }
            };
        });
    }

    /** Sends a message again after each loss, at doubling intervals, for as long as it is wanted. */
    void insist(Device device, BooleanSupplier wanted, Runnable arrived) {
        insist(device, wanted, arrived, FIRST_RETRY);
    }

    private void insist(Device device, BooleanSupplier wanted, Runnable arrived, long retry) {
        if (wanted.getAsBoolean()) {
            send(
                    device,
                    delays -> arrived.run(),
                    cause -> clock.after(
                            retry, () -> insist(device, wanted, arrived, Math.min(2 * retry, LONGEST_RETRY))));
        }
    }
}
