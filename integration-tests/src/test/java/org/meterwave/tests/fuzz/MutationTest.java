package org.meterwave.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

/** The fuzzer's targets, on their seeds and on a fixed set of small mutations. */
class MutationTest {
    private static final int SCALE = Integer.getInteger("mutation.scale", 1);

    @ParameterizedTest
    @CsvSource({
        "server, 1500",
        "client, 1500",
        "observer, 1000",
        "goose, 1000",
        "scl, 150",
        "yaml, 300",
        "csv, 300",
        "record, 400",
        "workbook, 200",
        "map, 200",
        "load, 300",
        "sib, 600"
    })
    void mutatedInputIsServedOrRefusedWithoutAFault(String name, int count) throws IOException {
        Target target = Fuzzer.target(name);
        List<byte[]> seeds = target.seeds();
        Random random = new Random(1);
        for (int i = 0; i < count * SCALE; i++) {
            byte[] seed = seeds.get(i % seeds.size());
            byte[] input = i < seeds.size() ? seed : mutate(seed, random);
            assertThatCode(() -> target.accept(input))
                    .as(() -> Base64.getEncoder().encodeToString(input))
                    .doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @CsvSource("client, type-with-a-name-twice.bin")
    void whatTheFuzzerOnceFoundStaysMended(String name, String file) throws IOException {
        try (InputStream in = MutationTest.class.getResourceAsStream(file)) {
            byte[] input = in.readAllBytes();

            assertThatCode(() -> Fuzzer.target(name).accept(input)).doesNotThrowAnyException();
        }
    }

    @Test
    void theBenchFailsOnAFaultThatWasOnlyLogged() {
        Bench bench = new Bench();
        LoggerFactory.getLogger(MutationTest.class).warn("swallowed", new IllegalStateException());

        assertThatThrownBy(bench::close).hasMessageContaining("swallowed");
    }

    @Test
    void theBenchFailsOnABufferThatWasNotReleased() {
        Bench bench = new Bench();
        Channel channel = bench.platform.clientChannels().newChannel();
        bench.platform.group().register(channel);
        ByteBuf kept = channel.alloc().heapBuffer(8);

        assertThatThrownBy(bench::close).hasMessage("8 bytes of buffers were not released");
        kept.release();
    }

    /** Changes, drops or doubles a byte in one to three places. Most changes keep the lengths true. */
    private static byte[] mutate(byte[] seed, Random random) {
        byte[] input = seed;
        for (int changes = 1 + random.nextInt(3); changes > 0 && input.length > 1; changes--) {
            int at = 1 + random.nextInt(input.length - 1);
            ByteArrayOutputStream changed = new ByteArrayOutputStream();
            changed.write(input, 0, at);
            switch (random.nextInt(8)) {
                case 0 -> {}
                case 1 -> changed.writeBytes(new byte[] {input[at], input[at]});
                case 2, 3 -> changed.write(random.nextInt(256));
                case 4, 5 -> changed.write(input[at] + random.nextInt(7) - 3);
                default -> changed.write(input[at] ^ (1 << random.nextInt(8)));
            }
            changed.write(input, at + 1, input.length - at - 1);
            input = changed.toByteArray();
        }
        return input;
    }
}
