package org.meterwave.radio.application;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.concentrator.Concentrator;
import org.meterwave.radio.traffic.Datagram;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;
import org.meterwave.radio.traffic.Message;
import org.meterwave.radio.traffic.TrafficContext;

/** A phasor data concentrator: it sends a cycle's measurements on once all are in, or when the next cycle begins. */
final class Substation {
    private final PhasorConcentrators settings;
    private final TrafficContext context;
    private final Device concentrator;
    private final Flow flow;
    private final List<Device> units;
    private List<Measurement> gathered = new ArrayList<>();
    private long cycleBeganAt;
    private int awaited;

    Substation(PhasorConcentrators settings, TrafficContext context, Device concentrator) {
        this.settings = settings;
        this.context = context;
        this.concentrator = concentrator;
        flow = context.flow(settings.name());
        Concentrator network = settings.localLink().open(context.clock(), context.seed(), Packet::delivered);
        units = IntStream.rangeClosed(1, settings.units())
                .mapToObj(number -> concentrator.id() + "-" + number)
                .map(id -> new Device(id, network.attach(id), concentrator.link()))
                .toList();
    }

    /** Begins a cycle. */
    void measure() {
        forward();
        cycleBeganAt = context.clock().now();
        awaited = units.size();
        units.forEach(unit -> unit.path().send(new Measurement(unit)));
    }

    private void forward() {
        if (gathered.isEmpty()) {
            return;
        }
        List<Measurement> carried = gathered;
        gathered = new ArrayList<>();
        carried.forEach(
                each -> each.charge(DelayPart.LOCAL_LINK, context.clock().now()));
        int payloadBytes = PhasorConcentrators.FRAME_HEADER_BYTES + carried.size() * settings.payloadBytes();
        new Sender(
                        context,
                        settings.name() + "-uplink",
                        Direction.UPLINK,
                        Priority.ASSURED,
                        settings.deadline(),
                        payloadBytes)
                .send(
                        concentrator,
                        delays -> carried.forEach(each -> each.arrive(delays)),
                        cause -> carried.forEach(each -> each.message.failed(cause)));
    }

    /** One unit's frame, on the local network. */
    private final class Measurement extends Packet {
        private final Message message;

        Measurement(Device unit) {
            super(Direction.UPLINK, settings.payloadBytes() + Datagram.HEADER_BYTES, cycleBeganAt);
            message = flow.begin(unit, sizeBytes());
        }

        @Override
        public void delivered() {
            if (sentAt() == cycleBeganAt) {
                gathered.add(this);
                countOff();
            } else {
                message.failed(DropCause.EXPIRED.label());
            }
        }

        @Override
        public void dropped(DropCause cause) {
            // The concentrator cannot know, so it waits for the end of the cycle.
            message.failed(cause.label());
        }

        void arrive(Delays radio) {
            delays().add(radio);
            message.delivered(delays());
        }

        private void countOff() {
            if (--awaited == 0) {
                forward();
            }
        }
    }
}
