package org.meterwave.radio.cell;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.clock.VirtualClock;

/** A packet that remembers its fate, and fails the test if it has two, or if its account has a gap. */
public class Probe extends Packet {
    private final VirtualClock clock;
    private long endedAt = VirtualClock.NEVER;
    private @Nullable DropCause cause;

    public Probe(VirtualClock clock, Direction direction, int sizeBytes) {
        super(direction, sizeBytes, clock.now());
        this.clock = clock;
    }

    /** Sends a new probe. */
    public static Probe send(VirtualClock clock, PacketPath path, Direction direction, int sizeBytes) {
        Probe probe = new Probe(clock, direction, sizeBytes);
        path.send(probe);
        return probe;
    }

    @Override
    public void delivered() {
        end();
        assertThat(delays().total()).as("the sum of %s", delays()).isEqualTo(latency());
    }

    @Override
    public void dropped(DropCause why) {
        end();
        cause = why;
    }

    public boolean hasEnded() {
        return endedAt != VirtualClock.NEVER;
    }

    public boolean wasDelivered() {
        return hasEnded() && cause == null;
    }

    public @Nullable DropCause cause() {
        return cause;
    }

    public long latency() {
        return endedAt - sentAt();
    }

    private void end() {
        assertThat(hasEnded()).as("a packet ends once").isFalse();
        endedAt = clock.now();
    }
}
