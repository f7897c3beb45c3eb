package org.meterwave.radio.background;

import java.util.Optional;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.cell.Priority;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.traffic.Datagram;
import org.meterwave.radio.traffic.Device;
import org.meterwave.radio.traffic.Flow;

/** One direction of a call, a video or a game: datagrams that are never sent again. */
final class Stream {

    private static final int VOICE_FRAME_MS = 20;
    private static final int VOICE_BYTES = 40;
    private static final int SILENCE_BYTES = 15;
    private static final int FRAMES_PER_SILENCE_PACKET = 8;
    private static final double SWITCH_CHANCE = 0.01;

    private static final int VIDEO_FRAME_MS = 100;
    private static final int SLICES = 8;

    /** Table B.4's slices fall short of its 64 kbit/s, which is 100 bytes a slice. */
    private static final double SLICE_SCALE = 100 / Distributions.paretoMean(1.2, 20, 250);

    private final VirtualClock clock;
    private final Device phone;
    private final Direction direction;
    private final Flow flow;
    private final RandomStream random;

    Stream(Service service, Device phone, Direction direction) {
        this.phone = phone;
        this.direction = direction;
        clock = service.clock;
        flow = service.flow(direction);
        random = service.random(phone, direction);
    }

    /** Table B.1: talk and silence in turn, each 2 s on average. The sizes are with compressed headers. */
    void voice() {
        voiceFrame(random.chance(0.5), 0);
    }

    /** Table B.4. */
    void video() {
        double offsetMs = 0;
        for (int slice = 0; slice < SLICES; slice++) {
            int bytes = (int) Math.round(SLICE_SCALE * Distributions.pareto(random, 1.2, 20, 250));
            after(offsetMs, () -> send(Datagram.HEADER_BYTES + bytes, Priority.ASSURED));
            offsetMs += Distributions.pareto(random, 1.2, 2.5, 12.5);
        }
        after(VIDEO_FRAME_MS, this::video);
    }

    /** Tables B.5 and B.6. */
    void game() {
        after(40 * random.nextDouble(), this::gameUpdate);
    }

    private void gameUpdate() {
        boolean up = direction == Direction.UPLINK;
        double bytes = up ? Distributions.gumbel(random, 45, 5.7) : Distributions.gumbel(random, 120, 36);
        send(Datagram.HEADER_BYTES + (int) Math.round(bytes), Priority.ASSURED);
        after(up ? 40 : Distributions.gumbel(random, 55, 6), this::gameUpdate);
    }

    private void voiceFrame(boolean talking, int framesInState) {
        if (talking || framesInState % FRAMES_PER_SILENCE_PACKET == 0) {
            send(talking ? VOICE_BYTES : SILENCE_BYTES, Priority.EXPEDITED);
        }
        boolean switches = random.chance(SWITCH_CHANCE);
        after(VOICE_FRAME_MS, () -> voiceFrame(talking != switches, switches ? 0 : framesInState + 1));
    }

    private void send(int bytes, Priority priority) {
        new Datagram(direction, priority, Optional.empty()).send(clock, phone, bytes, flow);
    }

    private void after(double millis, Runnable action) {
        clock.after(Distributions.nanos(millis), action);
    }
}
