package org.meterwave.radio.tcp;

import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.cell.Packet;
import org.meterwave.radio.cell.PacketPath;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.random.RandomStream;

/** A path that takes 10 ms each way and loses nothing, until a test says otherwise. */
public final class FixedPath implements PacketPath {
    private final VirtualClock clock;
    private Predicate<Packet> loses = packet -> false;
    private ToLongFunction<Packet> delay = packet -> 10 * VirtualClock.MILLISECOND;

    public FixedPath(VirtualClock clock) {
        this.clock = clock;
    }

    /** A path that loses a share of its packets, and reorders the rest by delays of 10 to 40 ms. */
    public static FixedPath rough(VirtualClock clock, RandomStream random, double loss) {
        FixedPath path = new FixedPath(clock);
        path.loses = packet -> random.chance(loss);
        path.delay = packet -> (10 + 10 * random.nextLong(4)) * VirtualClock.MILLISECOND;
        return path;
    }

    public void lose(Predicate<Packet> which) {
        loses = which;
    }

    public void delay(ToLongFunction<Packet> nanos) {
        delay = nanos;
    }

    @Override
    public void send(Packet packet) {
        if (loses.test(packet)) {
            clock.after(0, () -> packet.dropped(DropCause.RETRIES_EXHAUSTED));
        } else {
            packet.charge(DelayPart.AIR, clock.now() + delay.applyAsLong(packet));
            clock.at(packet.chargedUntil(), packet::delivered);
        }
    }
}
