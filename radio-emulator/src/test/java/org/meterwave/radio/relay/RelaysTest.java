package org.meterwave.radio.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.network.Device;
import org.meterwave.radio.network.Network;
import org.meterwave.radio.network.Transport;
import org.meterwave.radio.random.Seed;
import org.meterwave.radio.tcp.FixedPath;
import org.meterwave.radio.tcp.TcpSettings;
import org.meterwave.settings.Binder;

/** Plain sockets at both ends: a client, the utility's relay, 10 ms of path, a device's relay, a server. */
class RelaysTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final int PATIENCE_MS = 30_000;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private ServerSocket server;
    private Future<?> running;
    private Network network;
    private FixedPath path;
    private Device device;
    private Pacer pacer;
    private InetSocketAddress exposed;

    @BeforeEach
    void start() throws Exception {
        server = new ServerSocket(0, 100, LOOPBACK);
        server.setSoTimeout(PATIENCE_MS);
        CompletableFuture<InetSocketAddress> ready = new CompletableFuture<>();
        running = inBackground(() -> {
            try (Network made = new Network(new VirtualClock(), Transport.MEMORY, Binder.of(TcpSettings.class));
                    Pacer paced = new Pacer(made, 1, late -> {})) {
                network = made;
                pacer = paced;
                path = new FixedPath(made.clock());
                device = made.addDevice(Network.deviceAddress(0), path);
                Relays relays = new Relays(paced);
                relays.forward(device, 102, (InetSocketAddress) server.getLocalSocketAddress());
                ready.complete(relays.expose(
                        new InetSocketAddress(LOOPBACK, 0),
                        made.utility().clientChannels(),
                        new InetSocketAddress(device.address(), 102)));
                return paced.runUntil(VirtualClock.NEVER);
            }
        });
        exposed = ready.get(PATIENCE_MS, TimeUnit.MILLISECONDS);
    }

    @AfterEach
    void stop() throws Exception {
        pacer.execute(network::stop);
        running.get();
        server.close();
        threads.shutdown();
    }

    @Test
    void bytesAndAHalfClosePassBothWaysNoSoonerThanThePathAllows() throws Exception {
        byte[] answer = new byte[300_000];
        new Seed(1).stream("answer").nextBytes(answer);
        long began = System.nanoTime();
        try (Socket client = connect()) {
            client.getOutputStream().write(new byte[] {1, 2, 3});
            try (Socket served = accept()) {
                assertThat(served.getInputStream().readNBytes(3)).containsExactly(1, 2, 3);
                assertThat(System.nanoTime() - began).isGreaterThan(25 * VirtualClock.MILLISECOND);
                client.shutdownOutput();
                assertThat(served.getInputStream().read()).isEqualTo(-1);
                Future<byte[]> heard = inBackground(client.getInputStream()::readAllBytes);
                served.getOutputStream().write(answer);
                served.shutdownOutput();
                assertThat(heard.get()).isEqualTo(answer);
            }
        }
    }

    @Test
    void aHalfCloseRightAfterConnectingPassesThoughThePacerIsBehind() throws Exception {
        Runnable loseFirstSynAndFallBehind = () -> {
            AtomicLong packets = new AtomicLong();
            path.lose(packet -> packets.getAndIncrement() == 0);
            PacerTest.fallBehind(network.clock(), 30);
        };
        // The first connection loads the classes, which would itself take much of the 100 ms.
        List<Socket> first = List.of(connect(), accept());
        CompletableFuture.runAsync(loseFirstSynAndFallBehind, pacer).get();
        try (Socket client = connect()) {
            client.getOutputStream().write(7);
            client.shutdownOutput();
            try (Socket served = accept()) {
                assertThat(served.getInputStream().readAllBytes()).containsExactly(7);
            }
        }
        for (Socket socket : first) {
            socket.close();
        }
    }

    @Test
    void aServerThatDoesNotReadStopsTheClientWithinAMegabyte() throws Exception {
        server.setReceiveBufferSize(16_384);
        AtomicLong written = new AtomicLong();
        try (Socket client = connect();
                Socket served = accept()) {
            client.setSendBufferSize(16_384);
            Future<Boolean> writing = inBackground(() -> {
                while (written.addAndGet(10_000) <= 2_000_000) {
                    client.getOutputStream().write(new byte[10_000]);
                }
                return true;
            });
            AtomicLong before = new AtomicLong();
            await().atMost(PATIENCE_MS, TimeUnit.MILLISECONDS)
                    .pollInterval(500, TimeUnit.MILLISECONDS)
                    .until(() -> written.get() > 150_000 && before.getAndSet(written.get()) == written.get());
            assertThat(written).hasValueLessThan(1_000_000);
            assertThat(served.getInputStream().readNBytes(2_000_000)).hasSize(2_000_000);
            assertThat(writing.get()).isTrue();
        }
    }

    @Test
    void aResetPassesThrough() throws Exception {
        try (Socket client = connect()) {
            try (Socket served = accept()) {
                served.setSoLinger(true, 0);
            }
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
        }
    }

    @Test
    void aDarkDeviceIsSilentAndResetsOnceItHasBooted() throws Exception {
        try (Socket client = connect();
                Socket served = accept()) {
            pacer.execute(device::powerOff);
            assertThatThrownBy(served.getInputStream()::read).isInstanceOf(SocketException.class);
            client.getOutputStream().write(1);
            client.setSoTimeout(300);
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketTimeoutException.class);
            pacer.execute(device::powerOn);
            client.setSoTimeout(PATIENCE_MS);
            assertThatThrownBy(client.getInputStream()::read).isInstanceOf(SocketException.class);
        }
    }

    @Test
    void aClientThatGivesUpOnADarkDeviceStopsItsSyns() throws Exception {
        pacer.execute(device::powerOff);
        try (Socket client = connect()) {
            client.getOutputStream().write(1);
            await().atMost(PATIENCE_MS, TimeUnit.MILLISECONDS)
                    .until(() -> CompletableFuture.supplyAsync(network::counters, pacer)
                                    .get()
                                    .get("timeouts")
                            > 0);
        }
        await().atMost(PATIENCE_MS, TimeUnit.MILLISECONDS)
                .until(() -> CompletableFuture.supplyAsync(device::oldestUndelivered, pacer)
                                .get()
                        == null);
    }

    @Test
    void connectionsPastTheLimitAreReset() throws Exception {
        List<Socket> held = new ArrayList<>();
        for (int i = 0; i < Relays.MAX_CONNECTIONS; i++) {
            held.add(connect());
            held.add(accept());
        }
        assertThatThrownBy(() -> {
                    held.add(connect());
                    held.get(held.size() - 1).getInputStream().read();
                })
                .isInstanceOf(SocketException.class);
        for (Socket socket : held) {
            socket.close();
        }
    }

    private <T> Future<T> inBackground(Callable<T> task) {
        return threads.submit(task);
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(exposed.getAddress(), exposed.getPort());
        socket.setSoTimeout(PATIENCE_MS);
        return socket;
    }

    private Socket accept() throws IOException {
        Socket socket = server.accept();
        socket.setSoTimeout(PATIENCE_MS);
        return socket;
    }
}
