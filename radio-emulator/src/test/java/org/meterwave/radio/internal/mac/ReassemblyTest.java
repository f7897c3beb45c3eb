package org.meterwave.radio.internal.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.cell.Direction.UPLINK;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meterwave.radio.cell.PacketQueue;
import org.meterwave.radio.cell.Probe;
import org.meterwave.radio.clock.VirtualClock;

class ReassemblyTest {
    private final VirtualClock clock = new VirtualClock();
    private final PacketQueue queue = new PacketQueue(1000);
    private final Reassembly reassembly = new Reassembly();
    private final List<String> ends = new ArrayList<>();

    /** Packets of 15, 20 and 5 bytes, in four blocks of 10. */
    private List<Reassembly.Payload> blocks() {
        IntStream.of(15, 20, 5).forEach(bytes -> queue.offer(new Probe(clock, UPLINK, bytes)));
        List<Reassembly.Payload> blocks = new ArrayList<>();
        while (!queue.isEmpty()) {
            Reassembly.Payload payload = reassembly.open(queue);
            queue.take(10, payload.packets()::add);
            blocks.add(payload);
        }
        return blocks;
    }

    private void settle(Reassembly.Payload block, boolean decoded) {
        block.settle(decoded);
        reassembly.release(0, packet -> ends.add("" + packet.sizeBytes()), packet -> ends.add("lost"));
    }

    @ParameterizedTest
    @CsvSource({"-1, 15 20 5", "0, lost 20 5", "1, lost lost 5", "2, 15 lost 5", "3, 15 lost lost"})
    void aLostBlockLosesJustThePacketsThatItHeldAPartOf(int lostBlock, String expected) {
        List<Reassembly.Payload> blocks = blocks();
        IntStream.range(0, 4).forEach(i -> settle(blocks.get(i), i != lostBlock));
        assertThat(String.join(" ", ends)).isEqualTo(expected);
    }

    @Test
    void packetsWaitForEarlierBlocks() {
        List<Reassembly.Payload> blocks = blocks();
        IntStream.of(3, 2, 1).forEach(i -> settle(blocks.get(i), true));
        assertThat(ends).isEmpty();
        settle(blocks.get(0), true);
        assertThat(ends).containsExactly("15", "20", "5");
    }
}
