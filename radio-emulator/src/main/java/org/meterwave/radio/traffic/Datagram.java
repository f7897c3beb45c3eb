package org.meterwave.radio.traffic;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.meterwave.radio.cell.Delays;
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
        carry(clock, device, sizeBytes, flow.begin(device, sizeBytes));
    }

    /** Sends one now, which the far end returns at once, and reports the fate of the round trip to a flow. */
    void echo(VirtualClock clock, Device device, int sizeBytes, Flow flow) {
        Message roundTrip = flow.begin(device, 2 * sizeBytes);
        Datagram answer = new Datagram(direction.reverse(), priority, deadline);
        carry(clock, device, sizeBytes, new Leg(roundTrip, there -> {
            roundTrip.turned(answer.direction);
            answer.carry(clock, device, sizeBytes, new Leg(roundTrip, back -> {
                back.add(there);
                roundTrip.delivered(back);
            }));
        }));
    }

    /** One way of a round trip, which fails with it. */
    private record Leg(Message roundTrip, Consumer<Delays> arrived) implements Message {
        @Override
        public void delivered(Delays delays) {
            arrived.accept(delays);
        }

        @Override
        public void failed(String cause) {
            roundTrip.failed(cause);
        }
    }

    void carry(VirtualClock clock, Device device, int sizeBytes, Message message) {
        long now = clock.now();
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
