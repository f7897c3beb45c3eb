package org.meterwave.radio.traffic;

import java.time.Duration;
import java.util.Optional;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.clock.VirtualClock;

/**
 * A kind of message that is one packet and is never sent again.
 *
 * @param direction which way it goes
 * @param priority its class
 * @param deadline what the scheduler is told of its urgency
 */
public record Datagram(Direction direction, Priority priority, Optional<Duration> deadline) {
    /** The UDP and IPv4 headers. */
    public static final int HEADER_BYTES = 8 + 20;

    /** Sends one now, of a size that includes its headers, and reports its fate to a flow. */
    public void send(VirtualClock clock, Device device, int sizeBytes, Flow flow) {
        long now = clock.now();
        Message message = flow.begin(device, sizeBytes);
        device.path().send(new Packet(direction, sizeBytes, now) {
            @Override
            public void delivered() {
                message.delivered(delays());
            }

            @Override
            public void dropped(DropCause cause) {
                message.failed(cause.label());
            }

            @Override
            public Priority priority() {
                return priority;
            }

            @Override
            public long deadline() {
                return deadline.isPresent() ? now + deadline.get().toNanos() : VirtualClock.NEVER;
            }
        });
    }
}
