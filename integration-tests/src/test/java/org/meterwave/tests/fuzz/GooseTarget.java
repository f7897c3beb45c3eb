package org.meterwave.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meterwave.iec61850.goose.GooseKey;
import org.meterwave.iec61850.goose.GooseKeys;
import org.meterwave.iec61850.goose.GooseListener;
import org.meterwave.iec61850.goose.GooseMessage;
import org.meterwave.iec61850.goose.GoosePublisher;
import org.meterwave.iec61850.goose.GooseRoute;
import org.meterwave.iec61850.goose.GooseSource;
import org.meterwave.iec61850.goose.GooseSubscriber;
import org.meterwave.iec61850.goose.Repetition;
import org.meterwave.mms.data.Data;

/** Feeds a datagram to a GOOSE subscriber that has no keys, and to one that has. */
final class GooseTarget implements Target {
    private static final InetSocketAddress PEER = new InetSocketAddress(InetAddress.getLoopbackAddress(), 102);
    private static final GooseKey KEY = GooseKey.of(1, new byte[16]);

    private final List<byte[]> seeds = List.of(published(KEY), published(null));

    private static byte[] published(GooseKey key) {
        EmbeddedChannel wire = new EmbeddedChannel();
        GoosePublisher publisher = new GoosePublisher(
                new GooseSource("M1/LLN0$GO$a", "a", "M1/LLN0$b", 1, 1),
                new Repetition(Duration.ofSeconds(1), Duration.ofSeconds(1), 1),
                () -> Instant.EPOCH);
        publisher.start(GooseRoute.to(wire, PEER).withKey(key));
        publisher.publish(
                List.of(
                        Data.Structure.of(Data.Bool.TRUE, Data.BitString.of(13, 1), Data.UtcTime.ZERO),
                        Data.Array.of(new Data.Float32(1), new Data.Float64(2)),
                        new Data.Int(-1),
                        new Data.VisibleString("x"),
                        Data.BinaryTime.ZERO),
                () -> {});
        DatagramPacket packet = wire.readOutbound();
        byte[] bytes = ByteBufUtil.getBytes(packet.content());
        packet.release();
        return bytes;
    }

    @Override
    public List<byte[]> seeds() {
        return seeds;
    }

    @Override
    public void accept(byte[] input) {
        statesIn(input, null);
        assertThat(statesIn(input, GooseKeys.of(KEY)))
                .as("states believed")
                .isEqualTo(Arrays.equals(input, seeds.get(0)) ? 1 : 0);
    }

    private static int statesIn(byte[] input, GooseKeys keys) {
        List<GooseMessage> states = new ArrayList<>();
        List<Object> outcomes = new ArrayList<>();
        EmbeddedChannel channel = new EmbeddedChannel(new GooseSubscriber(keys, new GooseListener() {
            @Override
            public void onState(GooseMessage message, InetSocketAddress sender) {
                states.add(message);
                outcomes.add(message);
            }

            @Override
            public void onRejected(Rejection why, String detail, InetSocketAddress sender) {
                outcomes.add(why);
            }
        }));
        DatagramPacket packet = new DatagramPacket(Unpooled.copiedBuffer(input), PEER, PEER);
        channel.writeInbound(packet);
        channel.finishAndReleaseAll();
        assertThat(outcomes).as("a fault in the decoder leaves no outcome").isNotEmpty();
        assertThat(packet.refCnt()).as("references to the buffer").isZero();
        return states.size();
    }
}
