package org.meterwave.radio.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.radio.network.Programs.Sink;
import org.meterwave.radio.random.RandomStream;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.tcp.FixedPath;

/** Three devices echo random bytes over paths that lose and reorder. */
class LossTest {
    private static final int DEVICES = 3;
    private static final int WRITES = 12;

    @Property(tries = 60, seed = "9293")
    void theStreamStaysIntactAndEveryFlushIsAccountedFor(
            @ForAll long seed,
            @ForAll @IntRange(max = 25) int lossPercent,
            @ForAll boolean smallBuffers,
            @ForAll boolean linux) {
        List<String> settings = new ArrayList<>(List.of("retries=100"));
        if (smallBuffers) {
            settings.addAll(List.of("mss=300B", "send_buffer=1000B", "receive_buffer=700B"));
        }
        if (linux) {
            settings.add("preset=linux");
        }
        Echoes run = new Echoes(Transport.MEMORY, seed, lossPercent, settings.toArray(String[]::new));
        assertThat(run.transfers)
                .allMatch(each -> each.delays().total() == each.deliveredAt() - each.writtenAt())
                .hasSizeGreaterThanOrEqualTo(DEVICES * (2 + 2 * WRITES));
        assertThat(run.transfers.stream().mapToLong(Transfer::sizeBytes).sum()).isEqualTo(2 * run.bytes);
    }

    @Test
    void bothTransportsGiveTheSameTraceAndAnotherSeedDoesNot() {
        byte[] overSockets = new Echoes(Transport.SOCKETS, 1, 10).trace.toByteArray();
        assertThat(new Echoes(Transport.MEMORY, 1, 10).trace.toByteArray()).isEqualTo(overSockets);
        assertThat(new Echoes(Transport.MEMORY, 2, 10).trace.toByteArray()).isNotEqualTo(overSockets);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tsharkFindsValidChecksumsVirtualTimesAndTheRetransmissions(boolean timestamps, @TempDir Path folder)
            throws Exception {
        byte[] trace = new Echoes(Transport.MEMORY, 1, 10, "timestamps=" + timestamps).trace.toByteArray();
        List<String> frames = Tshark.fields(
                folder,
                trace,
                "ip.checksum.status",
                "tcp.checksum.status",
                "frame.time_epoch",
                "ip.src",
                "ip.dst",
                "tcp.dstport",
                "tcp.flags",
                "tcp.options.timestamp.tsval",
                "tcp.analysis.retransmission");
        assertThat(frames.get(0))
                .isEqualTo("1,1,1767225600.000000000,172.16.0.1,10.0.0.1,102,0x0002," + (timestamps ? "1," : ","));
        assertThat(frames).hasSizeGreaterThan(200).allMatch(frame -> frame.startsWith("1,1,"));
        assertThat(frames).anyMatch(frame -> frame.endsWith(",1"));
    }

    private static final class Echoes implements NetworkObserver {
        final ByteArrayOutputStream trace = new ByteArrayOutputStream();
        final List<Transfer> transfers = new ArrayList<>();
        long bytes;

        Echoes(Transport transport, long seed, int lossPercent, String... settings) {
            try (Network network = Programs.network(transport, settings)) {
                network.capture(trace, Instant.parse("2026-01-01T00:00:00Z"));
                network.observe(this);
                List<Runnable> checks = new ArrayList<>();
                for (int i = 0; i < DEVICES; i++) {
                    checks.add(converse(network, i, new Seed(seed).stream("device " + i), lossPercent / 100.0));
                }
                network.runUntil(100_000 * SECOND);
                checks.forEach(Runnable::run);
            }
        }

        @Override
        public void delivered(Transfer transfer) {
            transfers.add(transfer);
        }

        private Runnable converse(Network network, int index, RandomStream random, double loss) {
            Device device =
                    network.addDevice(Network.deviceAddress(index), FixedPath.rough(network.clock(), random, loss));
            Programs.echo(device);
            Sink sink = new Sink();
            Channel channel = Programs.connect(network.utility(), device, sink).channel();
            channel.config().setConnectTimeoutMillis(0);
            ByteArrayOutputStream written = new ByteArrayOutputStream();
            for (int i = 0; i < WRITES; i++) {
                byte[] data = new byte[1 + random.nextInt(i % 3 == 0 ? 30_000 : 100)];
                random.nextBytes(data);
                written.writeBytes(data);
                bytes += data.length;
                network.clock().at((130 + i / 2) * SECOND, () -> channel.writeAndFlush(Unpooled.wrappedBuffer(data)));
            }
            return () -> assertThat(sink.bytes.toByteArray()).isEqualTo(written.toByteArray());
        }
    }
}
