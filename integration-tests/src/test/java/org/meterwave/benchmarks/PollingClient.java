package org.meterwave.benchmarks;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.client.ClientAssociation;
import org.meterwave.mms.client.ClientListener;
import org.meterwave.mms.client.ClientOptions;
import org.meterwave.mms.client.MmsClient;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.pdu.Read;

/**
 * The outside MDMS of {@link ServeBenchmark}. It reads loopback ports up to an empty line, associates with each, and
 * polls it once a second. It answers each empty line with the polls answered and failed since the one before.
 */
final class PollingClient {
    /** It shares the machine, so its compiler should not take a core for long. */
    static final List<String> OPTIONS = List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final long BETWEEN_CONNECTS = TimeUnit.MILLISECONDS.toNanos(2);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final LongAdder answered = new LongAdder();
    private final LongAdder failed = new LongAdder();

    private PollingClient() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<InetSocketAddress> meters = new ArrayList<>();
        for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
            meters.add(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(line)));
        }
        PollingClient client = new PollingClient();
        try {
            client.associate(meters);
            do {
                System.out.println(client.answered.sumThenReset() + " " + client.failed.sumThenReset());
            } while (in.readLine() != null);
        } finally {
            client.group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
        }
    }

    /** Then each is polled at its own phase of the second. */
    private void associate(List<InetSocketAddress> meters) {
        MmsClient client =
                new MmsClient(ClientOptions.DEFAULT.withTimeouts(Duration.ofMinutes(1), Duration.ofSeconds(10)));
        List<CompletableFuture<ClientAssociation>> connecting = new ArrayList<>();
        for (InetSocketAddress meter : meters) {
            connecting.add(client.connect(Platform.nio(group), meter, ClientListener.NONE));
            LockSupport.parkNanos(BETWEEN_CONNECTS);
        }
        List<ClientAssociation> open =
                connecting.stream().map(CompletableFuture::join).toList();
        long start = System.nanoTime() + SECOND;
        for (int i = 0; i < open.size(); i++) {
            ClientAssociation association = open.get(i);
            Read.Request read =
                    Read.Request.of(Variable.of(String.format(Locale.ROOT, "SM%06dMET", i + 1), "MMXN1$MX"));
            group.scheduleAtFixedRate(
                    () -> association
                            .call(read)
                            .whenComplete((response, failure) -> (failure == null ? answered : failed).increment()),
                    start + SECOND * i / open.size() - System.nanoTime(),
                    SECOND,
                    TimeUnit.NANOSECONDS);
        }
    }
}
